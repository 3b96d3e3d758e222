package io.quarkiverse.sfauth.runtime;

import com.fasterxml.jackson.core.type.TypeReference;
import io.quarkiverse.sfauth.SfServerData;
import io.quarkiverse.sfauth.SfSession;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.runtime.core.config.Page;
import io.quarkiverse.sfauth.runtime.core.config.RouteSettings;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.identity.CurrentUser;
import io.quarkiverse.sfauth.runtime.core.identity.NotSignedIn;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorReplies;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.core.request.AppAddress;
import io.quarkiverse.sfauth.runtime.core.request.AppAddresses;
import io.quarkiverse.sfauth.runtime.core.request.ReturnTargets;
import io.quarkiverse.sfauth.runtime.core.session.CallerContext;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.quarkiverse.sfauth.runtime.core.signin.OwnSession;
import io.quarkiverse.sfauth.runtime.core.signin.SignOut;
import io.quarkiverse.sfauth.runtime.feature.checks.Passes;
import io.quarkiverse.sfauth.runtime.feature.data.CookieData;
import io.quarkiverse.sfauth.runtime.feature.data.Owners;
import io.quarkiverse.sfauth.runtime.feature.data.RequestServerData;
import io.quarkiverse.sfauth.runtime.feature.data.ServerValues;
import io.quarkiverse.sfauth.runtime.feature.data.SessionData;
import io.quarkus.arc.Arc;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.ContextNotActiveException;
import jakarta.inject.Named;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** {@link SfSession}, which spans the core and two features. It only passes each call on. */
@ApplicationScoped
@Named("sfSession")
public class RequestSession implements SfSession {
    private static final String RULE =
            "SfSession works once an HTTP request is authenticated: in an endpoint, a template or an observer of SignedIn."
                    + " An observer of SigningIn, an augmentor and a role resolver run before that, and must use the user that they are given."
                    + " In a WebSocket callback only SfSession.user() works.";

    private final CurrentVertxRequest request;
    private final CurrentUser currentUser;
    private final ResponsePlans plans;
    private final SignOut signOut;
    private final AppAddresses addresses;
    private final ErrorReplies errors;
    private final RouteSettings routes;
    private final Owners owners;
    private final ServerValues serverValues;
    private final OwnSession own;
    private final CookieData data;
    private final Passes passes;

    RequestSession(
            CurrentVertxRequest request,
            CurrentUser currentUser,
            ResponsePlans plans,
            SignOut signOut,
            AppAddresses addresses,
            ErrorReplies errors,
            Settings settings,
            Owners owners,
            ServerValues serverValues,
            OwnSession own,
            CookieData data,
            Passes passes) {
        this.passes = passes;
        this.data = data;
        this.own = own;
        this.request = request;
        this.currentUser = currentUser;
        this.plans = plans;
        this.signOut = signOut;
        this.addresses = addresses;
        this.errors = errors;
        this.routes = settings.routes();
        this.owners = owners;
        this.serverValues = serverValues;
    }

    @Override
    public Optional<SfUser> user() {
        RoutingContext context = requestIfAny();
        ResponsePlan plan = context == null ? null : ResponsePlans.find(context);
        return plan != null && plan.signsOut() ? Optional.empty() : Optional.ofNullable(currentUser.find());
    }

    @Override
    public Optional<SfSessionInfo> info() {
        return own.find(context(), user()).map(Session::info);
    }

    @Override
    public String loginUrl(@Nullable String returnTo) {
        AppAddress app = addresses.of(context());
        return errors.loginPath(app, ReturnTargets.ofText(returnTo, app));
    }

    @Override
    public String logoutUrl() {
        return addresses.of(context()).base() + routes.logoutPath();
    }

    @Override
    public String logoutUrl(@Nullable String returnTo) {
        AppAddress app = addresses.of(context());
        return app.base()
                + ErrorReplies.returningTo(new Page(routes.logoutPath(), null), ReturnTargets.ofText(returnTo, app))
                        .target();
    }

    @Override
    public Optional<Instant> endsAt() {
        return own.find(context(), user())
                .map(session -> Instant.ofEpochMilli(session.life().endsAt()));
    }

    @Override
    public Uni<Void> renew() {
        RoutingContext context = context();
        Optional<SfUser> user = user();
        return CallerContext.toUni(() -> own.renew(context, user));
    }

    @Override
    public Uni<Void> logout() {
        RoutingContext context = context();
        return CallerContext.toUni(() -> signOut.run(context));
    }

    @Override
    public <T> Optional<T> get(String name, Class<T> type) {
        return owner().flatMap(owner -> data().get(owner, name, type));
    }

    @Override
    public <T> Optional<T> get(String name, TypeReference<T> type) {
        return owner().flatMap(owner -> data().get(owner, name, type.getType()));
    }

    @Override
    public void put(String name, Object value) {
        Objects.requireNonNull(name, "name");
        Objects.requireNonNull(value, "The value is null; use remove");
        data().put(owner().orElseThrow(NotSignedIn::exception), name, value);
    }

    @Override
    public void remove(String name) {
        owner().ifPresent(owner -> data().remove(owner, name));
    }

    @Override
    public void clear() {
        owner().ifPresent(owner -> data().clear(owner));
    }

    @Override
    public void flash(String name, String message) {
        data().flashes().add(Objects.requireNonNull(name, "name"), Objects.requireNonNull(message, "message"));
    }

    @Override
    public Map<String, String> flashes() {
        return data().flashes().takeLast();
    }

    @Override
    public Map<String, List<String>> allFlashes() {
        return data().flashes().take();
    }

    @Override
    public Uni<Void> regenerate() {
        RoutingContext context = context();
        Optional<SfUser> user = user();
        return CallerContext.toUni(() -> own.regenerate(context, user));
    }

    @Override
    public SfServerData serverData() {
        RoutingContext context = context();
        Optional<SfUser> user = user();
        return new RequestServerData(
                serverValues, () -> own.require(context, user).info());
    }

    @Override
    public void pass(String check) {
        passes.pass(context(), user(), check);
    }

    @Override
    public void withdraw(String check) {
        passes.withdraw(context(), user(), check);
    }

    @Override
    public Optional<Instant> passedAt(String check) {
        return passes.passedAt(context(), user(), check);
    }

    private Optional<String> owner() {
        return owners.ofValues(context(), user());
    }

    private SessionData data() {
        ResponsePlan plan = plans.of(context());
        plan.markUserRead();
        return data.of(plan);
    }

    private RoutingContext context() {
        RoutingContext context = requestIfAny();
        if (context == null) {
            throw new IllegalStateException(RULE);
        }
        return context;
    }

    private @Nullable RoutingContext requestIfAny() {
        if (!Arc.requireContainer().requestContext().isActive()) {
            throw new ContextNotActiveException(RULE);
        }
        return request.getCurrent();
    }
}
