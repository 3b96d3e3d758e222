package io.quarkiverse.sfauth.cookbook;

import io.quarkiverse.sfauth.SfAuthEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

// tag::events[]
@ApplicationScoped
public class Notices {
    private final Queue<String> outbox = new ConcurrentLinkedQueue<>();

    void issued(@Observes SfAuthEvent.TokenIssued event) {
        outbox.add("To " + event.userId() + ": you have a new token, "
                + event.token().label());
    }

    void revoked(@Observes SfAuthEvent.TokenRevoked event) {
        outbox.add("To " + event.userId() + ": revoked " + event.tokenId().orElse("all your tokens"));
    }

    public List<String> unsent() {
        return List.copyOf(outbox);
    }
}
// end::events[]
