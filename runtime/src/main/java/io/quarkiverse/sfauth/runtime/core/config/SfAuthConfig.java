package io.quarkiverse.sfauth.runtime.core.config;

import io.quarkiverse.sfauth.runtime.core.config.Converters.Count;
import io.quarkiverse.sfauth.runtime.core.config.Converters.Flag;
import io.quarkiverse.sfauth.runtime.core.config.Converters.Span;
import io.quarkus.runtime.annotations.ConfigDocDefault;
import io.quarkus.runtime.annotations.ConfigDocMapKey;
import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithConverter;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** SnazzyFellas sign-in. */
@ConfigMapping(prefix = "quarkus.sf-auth")
@ConfigRoot(phase = ConfigPhase.RUN_TIME)
public interface SfAuthConfig {
    /**
     * The provider's address. Plain http is accepted only for a loopback host. Setting it turns the Dev Service off.
     */
    @ConfigDocDefault("https://snazzyfellas.com")
    Optional<String> baseUrl();

    /**
     * The app's address as browsers see it, with any path prefix that a proxy adds. When unset it comes from each
     * request, as {@code quarkus.http.proxy.*} allows.
     */
    Optional<String> publicUrl();

    /**
     * Paths that need a signed-in user: exact, or {@code /x/*} for {@code /x} and all below it. Like all paths here,
     * they lie under {@code quarkus.http.root-path}.
     */
    Optional<List<String>> protectedPaths();

    /** Exceptions to the protected paths. The longest match wins. */
    Optional<List<String>> publicPaths();

    /**
     * Paths whose refusals are always the JSON that scripts get, never a redirect or a page. Listing a path here does
     * not protect it.
     */
    Optional<List<String>> apiPaths();

    /** Where the provider sends the browser back to. */
    @WithDefault("/auth/callback")
    String callbackPath();

    /** The route that begins a sign-in. Its parameter {@code return_to} names the page to show afterwards. */
    @WithDefault("/auth/login")
    String loginPath();

    /** The route that signs out on POST, and shows a sign-out button on GET. */
    @WithDefault("/auth/logout")
    String logoutPath();

    /** Where to go after sign-in when there is no page to return to: a path or a full URL. */
    @WithDefault("/")
    String landingPage();

    /** Whether to return to the page first asked for. If false, every sign-in ends on the landing page. */
    @WithDefault("true")
    @WithConverter(Flag.class)
    boolean restorePath();

    /** Where to go after sign-out: a path, which is never guarded, or a full URL. */
    @ConfigDocDefault("a built-in page")
    Optional<String> postLogoutPage();

    /** Your own error page, which gets {@code ?error=<code>}: a path, which is never guarded, or a full URL. */
    @ConfigDocDefault("a built-in page")
    Optional<String> errorPage();

    /** Protected parts of the app with their own callback and landing page. One session serves all. */
    @ConfigDocMapKey("name")
    Map<String, SectionConfig> sections();

    /** The only user ids that may use the app. Others get a 403. Checked on every request. */
    @ConfigDocDefault("anyone")
    Optional<List<String>> allowedUserIds();

    /** The user ids that have the role. Applied on every request, and never stored in the cookie. */
    @ConfigDocMapKey("role")
    Map<String, List<String>> roles();

    /**
     * The rank among Quarkus's mechanisms, of which form login has 1000, OIDC 1001 and Basic 2000. The higher one sends the challenge, and wins when a browser has both sessions. On the protected paths it is at least 2500.
     */
    @WithDefault("2500")
    @WithConverter(Count.class)
    int priority();

    /** Beginning a sign-in. */
    LoginConfig login();

    /** The call that validates a key. */
    ValidateConfig validate();

    /** Sessions. */
    SessionConfig session();

    /** Cookies. */
    CookieConfig cookie();

    /** Cross-site requests. */
    CsrfConfig csrf();

    /** The session store. */
    StoreConfig store();

    interface SectionConfig {
        /** The section's protected paths. */
        Optional<List<String>> paths();

        /** The callback for sign-ins that begin in this section. */
        @ConfigDocDefault("the app's callback path")
        Optional<String> callbackPath();

        /** The landing page for sign-ins that begin in this section. */
        @ConfigDocDefault("the app's landing page")
        Optional<String> landingPage();
    }

    interface LoginConfig {
        /**
         * What ties a callback to this browser. {@code path}: the callback URL ends in a nonce, which ties it to one attempt.
         * {@code cookie}: one fixed URL, and the browser must have begun any sign-in, which a hostile page can make it do.
         * {@code none}: any callback is validated.
         */
        @WithDefault("path")
        String binding();

        /** How long a begun sign-in is remembered. */
        @WithDefault("10M")
        @WithConverter(Span.class)
        Duration timeout();

        /**
         * Your own page, shown in place of the redirect to the provider: a path, which is never guarded, or a full URL.
         * It gets {@code ?return_to=}, and links to {@code SfSession.loginUrl(returnTo)}.
         */
        Optional<String> page();

        /**
         * How many validate calls from one client address (for IPv6, one /64) may fail within the window. Past it, a
         * callback gets a 429. Behind a proxy, Quarkus must read the forwarded address, and only from its {@code trusted-proxies}.
         */
        @ConfigDocDefault("no limit")
        Optional<@WithConverter(Count.class) Integer> maxFailures();

        /** How long failures count, from an address's first. */
        @WithDefault("1M")
        @WithConverter(Span.class)
        Duration failureWindow();
    }

    interface ValidateConfig {
        /** One deadline for the whole call: queue, connect, send and read. */
        @WithDefault("5S")
        @WithConverter(Span.class)
        Duration timeout();

        /**
         * The most calls under way at once. Past it, a callback takes the place of the slowest call of an address that has
         * more than its share, or else gets a 503 with {@code Retry-After}.
         */
        @WithDefault("256")
        @WithConverter(Count.class)
        int maxConcurrent();

        /** The name of a configuration in the Quarkus TLS registry. */
        @ConfigDocDefault("the JDK's trust store")
        Optional<String> tlsConfigurationName();
    }

    interface SessionConfig {
        /**
         * Random secrets of 32 characters or more; make one with {@code openssl rand -base64 32}. The first seals cookies, and
         * all open them. Required in production; dev and test mode make their own.
         */
        Optional<List<String>> encryptionKeys();

        /** A session ends this long after its last renewal. A request renews it once a quarter of this has passed. */
        @WithDefault("2H")
        @WithConverter(Span.class)
        Duration idleTimeout();

        /** A session ends this long after sign-in, however much it is used. */
        @WithDefault("24H")
        @WithConverter(Span.class)
        Duration absoluteTimeout();

        /** With this set, the login route's {@code remember=true} starts a session whose idle and absolute timeouts are both this long, in a persistent cookie. In production it needs a shared store, or {@code store.memory.survive-restart}. */
        Optional<@WithConverter(Span.class) Duration> rememberFor();

        /** For this long after {@code regenerate()} the old cookie still works, so that a double click signs nobody out. At most 1M. */
        @WithDefault("10S")
        @WithConverter(Span.class)
        Duration regenerateGrace();

        /** Changing this signs everyone out. */
        @WithDefault("1")
        String version();

        /** What must stay as it was at sign-in: {@code user-agent}, {@code ip}, or both with a comma between. */
        Optional<List<String>> bindTo();

        /** Paths whose requests do not count as activity, such as polling. */
        Optional<List<String>> noRenewalPaths();
    }

    interface CookieConfig {
        /**
         * The session cookie's name, and the prefix of the other cookies. A Secure cookie gets {@code __Host-} in
         * front, and only that name is read.
         *
         * <p>With a domain or path, it gets {@code __Secure-} instead.
         */
        @WithDefault("sf_auth")
        @ConfigDocDefault("sf_auth; in dev mode, followed by the port")
        String name();

        /** Whether cookies are sent over https only. */
        @ConfigDocDefault("true, except for plain http on a loopback host or in dev mode")
        Optional<@WithConverter(Flag.class) Boolean> secure();

        /** Shares the cookies with this domain and every host below it. */
        Optional<String> domain();

        /** The cookies' path as browsers see it. It must cover the callback, login and logout routes. */
        @WithDefault("/")
        String path();

        /**
         * {@code lax}, or {@code none}, which makes cookies Secure. {@code strict} is refused: the
         * callback comes from another site.
         */
        @WithDefault("lax")
        String sameSite();

        /** Whether a session outlives the browser's window, even if the user did not ask to be remembered. */
        @ConfigDocDefault("true, unless session.remember-for is set")
        Optional<@WithConverter(Flag.class) Boolean> persistent();
    }

    interface CsrfConfig {
        /** Whether sign-outs, and a session's WebSockets and unsafe methods, must come from the app's own origin. */
        @WithDefault("true")
        @WithConverter(Flag.class)
        boolean enabled();

        /** Other origins that may send such requests, each like {@code https://app.example.com}. */
        Optional<List<String>> trustedOrigins();

        /** Paths that accept such requests from any origin. */
        Optional<List<String>> exemptPaths();
    }

    interface StoreConfig {
        /**
         * Where to note which sessions are alive: {@code memory}, {@code redis} or {@code jdbc}. Production needs this, or a
         * bean of type {@code SfSessionStore}. {@code redis} needs {@code quarkus-redis-client}, and {@code jdbc} needs
         * {@code quarkus-agroal} and a driver; both must be set when the app is built. {@code memory} can also be chosen at run time.
         */
        @ConfigDocDefault("memory in dev and test mode")
        Optional<String> type();

        /**
         * How long a node reuses the store's answer, and so how long a revocation takes to reach it. 0 asks every time.
         */
        @WithDefault("1S")
        @WithConverter(Span.class)
        Duration cacheTtl();

        /** A request that the store leaves waiting has its 503 within this time. */
        @WithDefault("2S")
        @WithConverter(Span.class)
        Duration timeout();

        /** The memory store. */
        MemoryConfig memory();

        /** Redis. */
        RedisConfig redis();

        /** JDBC. */
        JdbcConfig jdbc();
    }

    interface MemoryConfig {
        /**
         * Whether a session that this process did not start is alive. If true, sessions outlast a restart and work on any
         * node with the key, but so does a copy of a cookie that was signed out.
         */
        @ConfigDocDefault("false; true in dev mode")
        Optional<@WithConverter(Flag.class) Boolean> surviveRestart();
    }

    interface RedisConfig {
        /** The start of every key. Apps that share a server need one each. */
        @WithDefault("sf-auth:")
        String keyPrefix();
    }

    interface JdbcConfig {
        /** The table, with or without a schema. Apps that share a database need one each. */
        @WithDefault("sf_auth_sessions")
        String table();

        /** Whether to create a table when it is missing. */
        @WithDefault("true")
        @WithConverter(Flag.class)
        boolean createTable();
    }
}
