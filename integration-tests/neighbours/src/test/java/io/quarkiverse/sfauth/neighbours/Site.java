package io.quarkiverse.sfauth.neighbours;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.opentelemetry.sdk.common.CompletableResultCode;
import io.opentelemetry.sdk.trace.data.SpanData;
import io.opentelemetry.sdk.trace.export.SpanExporter;
import io.quarkiverse.sfauth.SfCheck;
import io.quarkiverse.sfauth.SfScope;
import io.quarkiverse.sfauth.SfSession;
import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.security.Authenticated;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.test.common.QuarkusTestResource;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebListener;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import jakarta.servlet.http.HttpSessionEvent;
import jakarta.servlet.http.HttpSessionListener;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.net.URI;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.eclipse.microprofile.graphql.GraphQLApi;
import org.eclipse.microprofile.graphql.Query;
import org.jboss.logmanager.ExtLogRecord;

/** An app that had a login, servlets and telemetry before it got sf-auth. */
@QuarkusTestResource(OidcServer.class)
public final class Site {
    private Site() {}

    /** Returns the key that it took. The provider refuses a call that has a trace header. */
    static String signIn(Client client, String page, String userId) {
        String key = LoopbackProvider.keyFor(userId);
        assertThat(client.get(LoopbackProvider.callback(client.begin(page), userId, "Ann", key))
                        .status())
                .isEqualTo(302);
        return key;
    }

    static Client signedIn(URI app, String userId) {
        Client client = new Client(app.getPort());
        signIn(client, "/auth/login", userId);
        return client;
    }

    static Answer signInByForm(Client client) {
        return client.send(
                "POST",
                "/j_security_check",
                "j_username=fred&j_password=flint",
                "Content-Type: application/x-www-form-urlencoded");
    }

    static void signInByOidc(Client client) {
        String state = client.get("/oidc/caller").location().replaceFirst(".*[?&]state=([^&]+).*", "$1");
        assertThat(client.get("/back-from-oidc?code=any&state=" + state).location())
                .contains("/oidc/caller");
    }

    @Path("/{area: open|private|form|oidc}")
    public static class Pages {
        @Inject
        SfUser user;

        @Inject
        SfSession session;

        @Inject
        SecurityIdentity identity;

        @GET
        @Path("caller")
        @Authenticated
        public String caller() {
            return identity.getPrincipal().getName() + " "
                    + session.user().map(SfUser::userId).orElse("nobody");
        }

        @GET
        @Path("injected")
        @Produces(MediaType.APPLICATION_JSON)
        public SfUser injected() {
            return user;
        }

        @GET
        @Path("kept")
        @Produces(MediaType.APPLICATION_JSON)
        public SfUser kept() {
            return session.user().orElseThrow();
        }

        @GET
        @Path("name")
        public String name() {
            return user.username();
        }

        @POST
        @Path("basket")
        public void fill() {
            session.put("basket", new Basket("Ann", List.of(new Line("tea")), true, new Wrapping(true, 7)));
        }

        @GET
        @Path("wrapping")
        public String wrapping() {
            session.put("wrapping", new Wrapping(true, 7));
            return session.get("wrapping", Wrapping.class).orElseThrow().toString();
        }

        @GET
        @Path("basket")
        public String basket() {
            return session.get("basket", Basket.class).orElseThrow().toString();
        }
    }

    @WebServlet({"/shelf/*", "/private/shelf/*"})
    public static class Shelf extends HttpServlet {
        @Inject
        SfSession signedIn;

        @Inject
        Safe safe;

        @Inject
        SfUser user;

        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response)
                throws IOException, ServletException {
            switch (request.getPathInfo()) {
                case "/put" -> request.getSession().setAttribute("item", request.getQueryString());
                case "/logout" -> request.logout();
                case "/pass" -> {
                    signedIn.pass("otp");
                    signedIn.regenerate().await().indefinitely();
                }
                case "/safe" -> safe.open();
                case "/invalidate" -> request.getSession().invalidate();
                case "/name" -> response.getWriter().print(user.username() + " ");
                default -> {}
            }
            HttpSession session = request.getSession(false);
            response.getWriter().print(session == null ? "none" : session.getAttribute("item"));
        }
    }

    @WebServlet("/parcels/*")
    public static class Parcels extends HttpServlet {
        @Override
        @SfScope("parcels")
        protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
            response.getWriter().print("parcels");
        }

        @Override
        protected void doDelete(HttpServletRequest request, HttpServletResponse response) throws IOException {
            response.getWriter().print("deleted");
        }
    }

    @WebServlet("/parcels/all")
    public static class AllParcels extends HttpServlet {
        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
            response.getWriter().print("all");
        }
    }

    @WebServlet("/hidden-safe")
    public static class HiddenSafe extends HttpServlet {
        @Inject
        Safe safe;

        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response) {
            try {
                safe.open();
            } catch (SecurityException refused) {
                response.setStatus(404);
            }
        }
    }

    @Singleton
    public static class Safe {
        @SfCheck("otp")
        void open() {}
    }

    /** With no registry, Micrometer counts nothing. */
    @Singleton
    public static class Meters {
        @jakarta.enterprise.inject.Produces
        @Singleton
        SimpleMeterRegistry registry() {
            return new SimpleMeterRegistry();
        }
    }

    @WebListener
    public static class Endings implements HttpSessionListener {
        @Inject
        Seen seen;

        @Override
        public void sessionDestroyed(HttpSessionEvent event) {
            seen.endedItems.add(String.valueOf(event.getSession().getAttribute("item")));
        }
    }

    @GraphQLApi
    public static class Graph {
        @Inject
        SfUser user;

        @Query
        public String name() {
            return user.username();
        }

        @Query
        @Authenticated
        public String annotated() {
            return "in";
        }
    }

    /** What the app has exported, logged and ended. */
    @Singleton
    public static class Seen implements SpanExporter {
        final List<SpanData> spans = new CopyOnWriteArrayList<>();
        final List<String> log = new CopyOnWriteArrayList<>();
        final List<String> endedItems = new CopyOnWriteArrayList<>();

        void listen(@Observes @Priority(0) StartupEvent start) {
            Logger.getLogger("").addHandler(new Handler() {
                @Override
                public void publish(LogRecord line) {
                    log.add(ExtLogRecord.wrap(line).getFormattedMessage());
                }

                @Override
                public void flush() {}

                @Override
                public void close() {}
            });
        }

        @Override
        public CompletableResultCode export(Collection<SpanData> ended) {
            spans.addAll(ended);
            return flush();
        }

        @Override
        public CompletableResultCode flush() {
            return CompletableResultCode.ofSuccess();
        }

        @Override
        public CompletableResultCode shutdown() {
            return flush();
        }
    }
}
