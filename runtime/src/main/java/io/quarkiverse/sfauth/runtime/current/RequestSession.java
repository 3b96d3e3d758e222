package io.quarkiverse.sfauth.runtime.current;

import com.fasterxml.jackson.core.type.TypeReference;
import io.quarkiverse.sfauth.SfServerData;
import io.quarkiverse.sfauth.SfSession;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.runtime.config.RouteSettings;
import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.data.ServerValues;
import io.quarkiverse.sfauth.runtime.data.SessionData;
import io.quarkiverse.sfauth.runtime.identity.CurrentUser;
import io.quarkiverse.sfauth.runtime.identity.NotSignedIn;
import io.quarkiverse.sfauth.runtime.reply.ErrorReplies;
import io.quarkiverse.sfauth.runtime.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.request.AppAddress;
import io.quarkiverse.sfauth.runtime.request.AppAddresses;
import io.quarkiverse.sfauth.runtime.request.ReturnTargets;
import io.quarkiverse.sfauth.runtime.session.CallerContext;
import io.quarkiverse.sfauth.runtime.session.Session;
import io.quarkiverse.sfauth.runtime.signin.SignOut;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Named;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** {@link SfSession} on the current request's state. */
@RequestScoped
@Named("sfSession")
public class RequestSession implements SfSession {

    private final CurrentVertxRequest request;
    private final CurrentUser currentUser;
    private final ResponsePlans plans;
    private final SignOut signOut;
    private final AppAddresses addresses;
    private final ErrorReplies errors;
    private final RouteSettings routes;
    private final Owners owners;
    private final SessionChanges changes;
    private final ServerValues serverValues;
    private volatile boolean signedOut;

    RequestSession(
            CurrentVertxRequest request,
            CurrentUser currentUser,
            ResponsePlans plans,
            SignOut signOut,
            AppAddresses addresses,
            ErrorReplies errors,
            Settings settings,
            Owners owners,
            SessionChanges changes,
            ServerValues serverValues) {
        this.request = request;
        this.currentUser = currentUser;
        this.plans = plans;
        this.signOut = signOut;
        this.addresses = addresses;
        this.errors = errors;
        this.routes = settings.routes();
        this.owners = owners;
        this.changes = changes;
        this.serverValues = serverValues;
    }

    @Override
    public Optional<SfUser> user() {
        return signedOut ? Optional.empty() : Optional.ofNullable(currentUser.find());
    }

    @Override
    public Optional<SfSessionInfo> info() {
        return owners.session(context(), user()).map(Session::info);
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
    public Uni<Void> logout() {
        RoutingContext context = context();
        return CallerContext.toUni(() -> {
            signedOut = true;
            return signOut.run(context);
        });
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
        return CallerContext.toUni(() -> changes.regenerate(context, user));
    }

    @Override
    public SfServerData serverData() {
        RoutingContext context = context();
        Optional<SfUser> user = user();
        return new RequestServerData(
                serverValues, () -> owners.requireSession(context, user).info());
    }

    @Override
    public void pass(String check) {
        changes.pass(context(), user(), check);
    }

    @Override
    public Optional<Instant> passedAt(String check) {
        return changes.passedAt(context(), user(), check);
    }

    private synchronized Optional<String> owner() {
        return owners.ofValues(context(), user());
    }

    private synchronized SessionData data() {
        ResponsePlan plan = plans.of(context());
        plan.markUserRead();
        return plan.data();
    }

    private RoutingContext context() {
        RoutingContext context = request.getCurrent();
        if (context == null) {
            throw new IllegalStateException(
                    "Outside an HTTP request, as in a WebSocket callback, only SfSession.user() works");
        }
        return context;
    }
}
