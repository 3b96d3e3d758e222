package io.quarkiverse.sfauth.runtime.feature.data;

import io.quarkiverse.sfauth.SfServerData;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.runtime.core.identity.NotSignedIn;
import io.quarkiverse.sfauth.runtime.core.session.CallerContext;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** {@link SfServerData} of a request. The session is looked up at each subscription, since it may have ended or have a new id by then. */
public final class RequestServerData implements SfServerData {

    private final ServerValues values;
    private final Supplier<SfSessionInfo> session;

    public RequestServerData(ServerValues values, Supplier<SfSessionInfo> session) {
        this.values = values;
        this.session = session;
    }

    @Override
    public <T> Uni<Optional<T>> get(String name, Class<T> type) {
        return run(name, info -> values.get(info, name, type));
    }

    @Override
    public Uni<Void> put(String name, Object value) {
        return run(
                name, info -> values.put(info, name, Objects.requireNonNull(value, "The value is null; use remove")));
    }

    @Override
    public <T> Uni<T> update(String name, Class<T> type, Function<Optional<T>, T> change) {
        return run(name, info -> values.update(info, name, type, change));
    }

    @Override
    public Uni<Void> remove(String name) {
        return run(name, info -> values.remove(info, name));
    }

    private <T> Uni<T> run(String name, Function<SfSessionInfo, Future<T>> work) {
        Objects.requireNonNull(name, "name");
        return CallerContext.toUni(() -> work.apply(session.get()))
                .onFailure(ServerValues.Ended.class)
                .transform(ended -> NotSignedIn.exception());
    }
}
