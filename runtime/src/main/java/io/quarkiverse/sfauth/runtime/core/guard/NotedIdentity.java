package io.quarkiverse.sfauth.runtime.core.guard;

import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.operators.AbstractUni;
import io.smallrye.mutiny.subscription.UniSubscriber;

/** Notes that something asked for the identity. Unlike Mutiny's own operators, it costs no capture of the thread's context. */
final class NotedIdentity extends AbstractUni<SecurityIdentity> {
    private final Uni<SecurityIdentity> identity;
    private final Runnable note;

    NotedIdentity(Uni<SecurityIdentity> identity, Runnable note) {
        this.identity = identity;
        this.note = note;
    }

    @Override
    public void subscribe(UniSubscriber<? super SecurityIdentity> subscriber) {
        note.run();
        AbstractUni.subscribe(identity, subscriber);
    }
}
