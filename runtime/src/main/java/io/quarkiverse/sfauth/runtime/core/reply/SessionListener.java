package io.quarkiverse.sfauth.runtime.core.reply;

import io.quarkiverse.sfauth.runtime.core.session.Session;

/** A hook: a bean of this type hears what a request does with its own session. It cannot stop that. */
public interface SessionListener {

    /** The observers of {@code SignedIn} come next. */
    default void started(ResponsePlan plan, Session session) {}

    /** They have returned, perhaps after the response. */
    default void announced(Session session) {}

    /** The request goes on to the app with that session. It is called before authentication, and again after a reroute. */
    default void restored(ResponsePlan plan, Session session) {}

    /** The provider has vouched for the session's user again. */
    default void reauthenticated(ResponsePlan plan, Session session) {}

    /** The id is the same, unless the store keeps no generations. */
    default void regenerated(ResponsePlan plan, Session old, Session next) {}

    /** Its cookie had an old key, and is being set with the first. The headers are about to leave. */
    default void resealed(ResponsePlan plan, Session session) {}

    /** The response clears the browser's cookies, whether or not there was a session. */
    default void signedOut(ResponsePlan plan) {}
}
