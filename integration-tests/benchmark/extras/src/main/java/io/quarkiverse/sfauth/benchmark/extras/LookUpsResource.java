package io.quarkiverse.sfauth.benchmark.extras;

import io.quarkiverse.sfauth.runtime.core.store.StoreCall;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.concurrent.atomic.LongAdder;

/** Counts the look-ups that reach the store. */
@Singleton
@Path("/look-ups")
public class LookUpsResource {
    private final LongAdder count = new LongAdder();

    void note(@Observes StoreCall call) {
        count.add(call.operation().equals("is_alive") ? 1 : 0);
    }

    @GET
    public long count() {
        return count.sum();
    }
}
