package io.quarkiverse.sfauth.account.test;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.SfCheck;
import io.quarkiverse.sfauth.SfRefusal;
import io.quarkiverse.sfauth.SfRoleResolver;
import io.quarkiverse.sfauth.SfScope;
import io.quarkiverse.sfauth.SfSession;
import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.account.SfAccountEvent;
import io.quarkiverse.sfauth.account.SfFactorStore;
import io.quarkiverse.sfauth.account.runtime.store.MemoryFactorStore;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkus.security.Authenticated;
import io.quarkus.test.QuarkusUnitTest;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jboss.shrinkwrap.api.asset.StringAsset;

/** The app under test, with a clock and a factor store that tests can meddle with. */
@Path("/")
public class Site {
    @Singleton
    public static class Time implements TimeSource {
        private final AtomicLong now = new AtomicLong(System.currentTimeMillis());

        @Override
        public long now() {
            return now.get();
        }

        void advance(Duration time) {
            now.addAndGet(time.toMillis());
        }
    }

    @Singleton
    public static class Store implements SfFactorStore {
        private final MemoryFactorStore entries = new MemoryFactorStore();
        volatile boolean down;
        volatile boolean losesAnswers;
        final AtomicReference<Runnable> beforeNextFind = new AtomicReference<>(() -> {});
        final AtomicReference<Runnable> afterNextFind = new AtomicReference<>(() -> {});

        @Override
        public Optional<Entry> find(String userId) {
            if (down) {
                throw new IllegalStateException("Down for a test");
            }
            beforeNextFind.getAndSet(() -> {}).run();
            Optional<Entry> found = entries.find(userId);
            afterNextFind.getAndSet(() -> {}).run();
            return found;
        }

        @Override
        public boolean insert(String userId, Entry entry) {
            return answer(entries.insert(userId, entry));
        }

        private boolean answer(boolean written) {
            if (losesAnswers) {
                throw new IllegalStateException("Lost for a test");
            }
            return written;
        }

        @Override
        public boolean replace(String userId, long version, Entry entry) {
            return answer(entries.replace(userId, version, entry));
        }

        @Override
        public void delete(String userId) {
            entries.delete(userId);
        }
    }

    @Singleton
    public static class Rules implements SfRoleResolver {
        final Set<String> admins = ConcurrentHashMap.newKeySet();
        final List<Object> events = new CopyOnWriteArrayList<>();

        @Override
        public Set<String> roles(SfUser user) {
            return admins.contains(user.userId()) ? Set.of("admin") : Set.of();
        }

        void onAccount(@Observes SfAccountEvent event) {
            events.add(event);
            if (event instanceof SfAccountEvent.Enrolling first
                    && first.user().userId().startsWith("uninvited")) {
                throw new SfRefusal("Ask for an <invitation>");
            }
        }

        void onAuth(@Observes SfAuthEvent event) {
            events.add(event);
        }
    }

    @Inject
    SfSession session;

    static QuarkusUnitTest with(String... settings) {
        String all = """
                quarkus.sf-auth.base-url=%s
                quarkus.sf-auth.protected-paths=/private/*
                quarkus.sf-auth.sections.staff.paths=/staff/*
                quarkus.sf-auth.sections.staff.callback-path=/staff/callback
                quarkus.sf-auth.session.remember-for=30D
                quarkus.sf-auth.session.guest-data=true
                quarkus.sf-auth.tokens.paths=/api/*
                quarkus.sf-auth.tokens.max-per-user=2
                quarkus.sf-auth.account.token-scopes=read,write
                quarkus.sf-auth.account.required-roles=admin
                """.formatted(LoopbackProvider.url()) + String.join("\n", settings);
        return new QuarkusUnitTest()
                .withApplicationRoot(
                        jar -> jar.addClass(Site.class).addAsResource(new StringAsset(all), "application.properties"));
    }

    @GET
    @Path("{area}/who")
    public String who() {
        return session.user().map(SfUser::userId).orElse("nobody");
    }

    @GET
    @Path("annotated")
    @Authenticated
    public String annotated() {
        return who();
    }

    @GET
    @Path("api/orders")
    @SfScope("read")
    public String orders() {
        return who();
    }

    @GET
    @Path("vault")
    @SfCheck("second-factor")
    public String vault() {
        return "gold";
    }

    @GET
    @Path("recent")
    @SfCheck("sign-in")
    public String recent() {
        return "recent";
    }

    @GET
    @Path("visits")
    public int visits() {
        int visits = session.get("visits", Integer.class).orElse(0) + 1;
        session.put("visits", visits);
        return visits;
    }

    @GET
    @Path("fill")
    public String fill() {
        try {
            for (String value = "x"; ; value += "x") {
                session.put("filler", value);
            }
        } catch (IllegalArgumentException full) {
            return "full";
        }
    }
}
