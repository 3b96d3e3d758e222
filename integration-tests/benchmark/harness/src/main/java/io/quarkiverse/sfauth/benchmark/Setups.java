package io.quarkiverse.sfauth.benchmark;

import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkiverse.sfauth.support.Service;
import io.quarkiverse.sfauth.support.store.PostgresServer;
import io.quarkiverse.sfauth.support.store.RedisServer;
import io.quarkiverse.sfauth.support.store.StoreServer;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/** The settings and sign-in of each case, and the servers that they need. Closing it stops all that it was given. */
final class Setups implements AutoCloseable {
    private static final List<String> WITH_TOKENS = List.of(
            "-Dquarkus.sf-auth.tokens.paths=/*",
            "-Dquarkus.sf-auth.tokens.unscoped-paths=/*",
            "-Dquarkus.sf-auth.paseto.audience=*",
            "-Dquarkus.sf-auth.paseto.principal-prefix=",
            "-Dquarkus.sf-auth.paseto.v4-public=" + new Service(4).publicKey());
    private static final String UNCACHED = "-Dquarkus.sf-auth.store.cache-ttl=0";

    record Setup(List<String> options, SignIn signIn) {}

    private final Deque<AutoCloseable> running = new ArrayDeque<>();

    Setups() {
        // PostgreSQL would outlive an interrupted run.
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    Setup of(Case which) throws IOException, GeneralSecurityException {
        return switch (which) {
            case NONE, FLOOR -> new Setup(List.of(), (browser, user) -> "");

            case LEAST, LEAST_20K -> new Setup(List.of("-Dprovider=" + LoopbackProvider.url()), SignIn::least);
            case FORM -> new Setup(List.of("-Dquarkus.http.auth.session.encryption-key=" + App.KEY), SignIn::form);
            case OIDC -> {
                OidcProvider provider = stopLater(new OidcProvider());
                yield new Setup(provider.appOptions(), (browser, user) -> SignIn.oidc(browser, user, provider));
            }
            case SF, SF_1K, SF_20K, SF_200K -> new Setup(List.of(), SignIn::sfAuth);
            case JWT -> {
                OidcProvider issuer = stopLater(new OidcProvider());
                yield new Setup(issuer.jwtOptions(), (browser, user) -> Service.bearer(issuer.idToken(user)));
            }
            case SF_EVERYTHING -> new Setup(on(new RedisServer()).options(), SignIn::withPassAndValue);
            case SF_EVERYTHING_CACHED ->
                new Setup(
                        on(
                                        new RedisServer(),
                                        "-Dquarkus.sf-auth.store.cache-ttl=1H",
                                        "-Dquarkus.sf-auth.role-resolver.cache-ttl=1H")
                                .options(),
                        SignIn::withPassAndValue);
            case SF_20K_MOVED ->
                new Setup(List.of("-Dquarkus.sf-auth.store.memory.survive-restart=true"), SignIn::sfAuth);
            case SF_PROTECTED -> new Setup(List.of("-Dquarkus.sf-auth.protected-paths=/*"), SignIn::sfAuth);
            case BY_COOKIE -> new Setup(WITH_TOKENS, SignIn::sfAuth);
            case BY_TOKEN -> new Setup(WITH_TOKENS, SignIn::apiToken);
            case BY_PASETO -> new Setup(WITH_TOKENS, SignIn::paseto);
            case SF_REDIS, SF_REDIS_20K -> on(new RedisServer());
            case SF_JDBC -> on(new PostgresServer());
            case SF_REDIS_UNCACHED -> on(new RedisServer(), UNCACHED);
            case SF_JDBC_UNCACHED -> on(new PostgresServer(), UNCACHED);
        };
    }

    synchronized <T extends AutoCloseable> T stopLater(T resource) {
        running.push(resource);
        return resource;
    }

    @Override
    public synchronized void close() {
        while (!running.isEmpty()) {
            try {
                running.pop().close();
            } catch (Exception e) {
                System.err.println("Could not stop a server: " + e);
            }
        }
    }

    private Setup on(StoreServer store, String... more) {
        stopLater(store).start();
        return new Setup(
                Stream.concat(store.appOptions().stream(), Stream.of(more)).toList(), SignIn::sfAuth);
    }
}
