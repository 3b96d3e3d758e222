package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.test.Apps.client;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.SfSessionManager;
import io.quarkiverse.sfauth.runtime.core.reply.BeforeHeaders;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorCode;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.core.reply.SessionListener;
import io.quarkiverse.sfauth.runtime.core.session.GateResult;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.quarkiverse.sfauth.runtime.core.session.SessionGate;
import io.quarkiverse.sfauth.runtime.core.session.SessionUser;
import io.quarkiverse.sfauth.runtime.core.signin.SignInStep;
import io.quarkiverse.sfauth.runtime.feature.devicebinding.DeviceGate;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Device;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkus.arc.Arc;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.test.QuarkusUnitTest;
import io.vertx.core.Future;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The four hooks, as a feature uses them. */
class CoreHooksTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with(
            "sf.protected-paths=/private\nsf.roles.admin=42\nsf.session.max-per-user=1", Hooks.class, Identity.class);

    @Singleton
    public static class Hooks implements SignInStep, SessionGate, SessionListener, BeforeHeaders {
        final List<String> heard = new CopyOnWriteArrayList<>();
        volatile boolean confirms = true;

        @Override
        public Future<Result> decide(RoutingContext context, SessionUser user, boolean reauthenticating) {
            heard.add("step " + user.userId());
            return switch (user.userId()) {
                case "refused" -> Future.succeededFuture(new Refuse(ErrorCode.USER_NOT_ALLOWED, "Not today"));
                case "broken" -> throw new IllegalStateException("A step's bug");
                default -> Future.succeededFuture(new Continue());
            };
        }

        @Override
        public Future<Void> confirm(RoutingContext context, Session session) {
            return confirms ? Future.succeededFuture() : Future.failedFuture("Second thoughts");
        }

        @Override
        public CompletableFuture<GateResult> check(RoutingContext context, Session session, long now) {
            return switch (String.valueOf(context.request().getHeader("Gate"))) {
                case "refuse" -> CompletableFuture.supplyAsync(() -> new GateResult.Refused(null));
                case "throw" -> throw new IllegalStateException("A gate's bug");
                default ->
                    CompletableFuture.supplyAsync(() ->
                            new GateResult.Continue(Set.of("gated"), Map.of("plan", "gold", "sf_user_id", "other")));
            };
        }

        @Override
        public void started(ResponsePlan plan, Session session) {
            heard.add("started " + session.userId());
        }

        @Override
        public void restored(ResponsePlan plan, Session session) {
            heard.add("restored " + session.userId());
        }

        @Override
        public void signedOut(ResponsePlan plan) {
            heard.add("signed out");
        }

        @Override
        public void beforeHeaders(ResponsePlan plan) {
            plan.context().response().putHeader("Hooked", "yes");
        }
    }

    @Path("identity")
    public static class Identity {
        @Inject
        SecurityIdentity identity;

        @GET
        public String get() {
            return new TreeSet<>(identity.getRoles()) + " " + identity.getAttribute("plan") + " "
                    + identity.getAttribute("sf_user_id");
        }
    }

    @Inject
    Hooks hooks;

    @Inject
    SfSessionManager manager;

    @BeforeEach
    void forget() {
        hooks.heard.clear();
        hooks.confirms = true;
    }

    @Test
    void aStepIsAskedOnlyAfterTheProviderAndCanRefuse() {
        Client client = client();
        assertThat(client.get(LoopbackProvider.callback(client.begin("/private"), "42", "Ann", "wrong"))
                        .outcome())
                .isEqualTo("401 invalid_key");
        assertThat(client.finish(client.begin("/private"), "refused").body()).contains("Not today");
        assertThat(client.finish(client.begin("/private"), "broken").status()).isEqualTo(503);
        assertThat(client.get("/who").body()).isEqualTo("nobody");
        assertThat(hooks.heard).containsExactly("step refused", "step broken");
    }

    @Test
    void aGateAddsToTheIdentityButCannotChangeTheUserOrAdmitAGuest() {
        assertThat(client().signIn("42").get("/identity").body()).isEqualTo("[admin, gated] gold 42");
        assertThat(client().get("/identity").body()).isEqualTo("[] null null");
    }

    @Test
    void aGateThatRefusesOrFailsLetsNobodyInButLeavesTheWayOut() {
        Client client = client().signIn("42");
        assertThat(client.get("/private", "Gate: refuse").outcome()).isEqualTo("403 user_not_allowed");
        assertThat(client.get("/private", "Gate: throw").status()).isEqualTo(503);
        assertThat(client.post("/auth/logout", "Gate: throw").status()).isEqualTo(303);
    }

    @Test
    void listenersHearOfTheSessionAndHeadersCanBeAdded() {
        Client client = client().signIn("42");
        assertThat(client.get("/private").header("Hooked")).isEqualTo("yes");
        assertThat(client.post("/private", "Sec-Fetch-Site: cross-site").outcome())
                .isEqualTo("403 cross_site_request");
        assertThat(client.get("/private", "Gate: refuse").status()).isEqualTo(403);
        client.post("/auth/logout");
        assertThat(hooks.heard).containsExactly("step 42", "started 42", "restored 42", "signed out");
    }

    @Test
    void aSignInThatAStepTakesBackLeavesNoSessionAndEndsNoOther() {
        Client first = client().signIn("7");
        hooks.confirms = false;
        Client second = client();
        assertThat(second.finish(second.begin("/private"), "7").outcome()).isEqualTo("503 store_unavailable");
        assertThat(second.get("/who").body()).isEqualTo("nobody");
        assertThat(first.get("/who").body()).isEqualTo("7");
        assertThat(manager.list("7").await().indefinitely()).hasSize(1);
    }

    @Test
    void aFeatureThatIsOffHasNoHookRouteOrHeader() {
        Client client = client().signIn("42");
        assertThat(Arc.container().listAll(SessionGate.class))
                .noneMatch(gate -> gate.getBean().getBeanClass() == DeviceGate.class);
        assertThat(client.post(Device.REGISTER).body()).isEqualTo("42");
        assertThat(client.get("/private", "Accept: text/html").headers())
                .doesNotContainKeys("secure-session-registration", "link");
    }
}
