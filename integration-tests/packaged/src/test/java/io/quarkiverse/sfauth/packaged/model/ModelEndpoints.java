package io.quarkiverse.sfauth.packaged.model;

import io.quarkiverse.sfauth.SfSession;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionManager;
import io.quarkiverse.sfauth.runtime.core.session.CallerContext;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.quarkiverse.sfauth.runtime.core.session.SessionCodec;
import io.smallrye.common.annotation.NonBlocking;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.jboss.resteasy.reactive.RestQuery;

/** One page, whose handler stops before and after its action, and the controls that the test works a node with. */
@Path("/model")
@NonBlocking
public class ModelEndpoints {
    private static final class Stops {
        final CompletableFuture<String> seen = new CompletableFuture<>();
        final CompletableFuture<Void> mayAct = new CompletableFuture<>();
        final CompletableFuture<String> outcome = new CompletableFuture<>();
        final CompletableFuture<Void> mayLeave = new CompletableFuture<>();
    }

    private final Map<String, Stops> requests = new HashMap<>();

    @Inject
    SfSession session;

    @Inject
    SfSessionManager manager;

    @Inject
    SessionCodec codec;

    @Inject
    ObservedStore store;

    @POST
    @Path("page")
    public Uni<String> page(@RestQuery String request, @RestQuery Action action) {
        Stops stops = stopsOf(request);
        stops.seen.complete(session.info().map(SfSessionInfo::id).orElse("-") + " "
                + session.get("value", String.class).orElse("-") + " "
                + session.passedAt("otp").isPresent());
        return after(stops.mayAct)
                .chain(() -> perform(action, request))
                .onItemOrFailure()
                .invoke((value, failure) -> stops.outcome.complete(failure == null ? "ok " + value : "failed"))
                .eventually(() -> after(stops.mayLeave));
    }

    /** The session, the value in its cookie and whether it has the pass, as the handler saw them. */
    @POST
    @Path("seen")
    public Uni<String> seen(@RestQuery String request) {
        return after(stopsOf(request).seen);
    }

    @POST
    @Path("act")
    public Uni<String> act(@RestQuery String request) {
        stopsOf(request).mayAct.complete(null);
        return after(stopsOf(request).outcome);
    }

    @POST
    @Path("leave")
    public void leave(@RestQuery String request) {
        requests.remove(request).mayLeave.complete(null);
    }

    @POST
    @Path("clock")
    public void clock(@RestQuery long now) {
        ModelBeans.NOW.set(now);
    }

    /** What a session cookie holds, even if it is over. */
    @POST
    @Path("open")
    public String open(@RestQuery String cookie) {
        Session opened = codec.open(cookie, 0);
        return opened.id() + " " + opened.generation() + " " + opened.life().expiresAt();
    }

    @POST
    @Path("list")
    public Uni<String> list(@RestQuery String user) {
        return manager.list(user).map(all -> all.stream().map(SfSessionInfo::id).collect(Collectors.joining("\n")));
    }

    @POST
    @Path("revoke")
    public Uni<Void> revoke(@RestQuery String user, @RestQuery String id) {
        return manager.revoke(user, id);
    }

    @POST
    @Path("revoke-others")
    public Uni<Void> revokeOthers(@RestQuery String user, @RestQuery String id) {
        return manager.revokeOthers(user, id);
    }

    @POST
    @Path("revoke-all")
    public Uni<Void> revokeAll(@RestQuery String user) {
        return manager.revokeAll(user);
    }

    @POST
    @Path("journal")
    public Uni<String> journal() {
        return CallerContext.toUni(store::takeJournal);
    }

    @POST
    @Path("fail")
    public void fail(@RestQuery ObservedStore.Fault fault) {
        store.failNextWrite(fault);
    }

    @POST
    @Path("repeat")
    public Uni<String> repeat() {
        return CallerContext.toUni(store::allowRepeat).map(String::valueOf);
    }

    @POST
    @Path("replay")
    public Uni<Void> replay(@RestQuery int pick) {
        return store.replay(pick).replaceWithVoid();
    }

    @POST
    @Path("forget")
    public void forget() {
        store.forgetWrites();
    }

    private Uni<String> perform(Action action, String value) {
        Uni<String> done = Uni.createFrom().item("-");
        return switch (action) {
            case NOTHING -> done;
            case REGENERATE -> session.regenerate().replaceWith(done);
            case PASS -> done.invoke(() -> session.pass("otp"));
            case PUT_IN_COOKIE -> done.invoke(() -> session.put("value", value));
            case PUT_ON_SERVER -> session.serverData().put("value", value).replaceWith(done);
            case GET_FROM_SERVER ->
                session.serverData().get("value", String.class).map(found -> found.orElse("-"));
            case SIGN_OUT -> session.logout().replaceWith(done);
        };
    }

    private Stops stopsOf(String request) {
        return requests.computeIfAbsent(request, unused -> new Stops());
    }

    private static <T> Uni<T> after(CompletableFuture<T> stop) {
        return CallerContext.toUni(() -> CallerContext.resume(stop));
    }
}
