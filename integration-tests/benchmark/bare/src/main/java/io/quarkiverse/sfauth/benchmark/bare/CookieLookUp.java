package io.quarkiverse.sfauth.benchmark.bare;

import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusPrincipal;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.quarkus.vertx.http.runtime.security.HttpCredentialTransport;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** Finds a ready-made identity by its cookie, and keeps the response out of caches. It checks nothing else. */
@Singleton
public class CookieLookUp implements HttpAuthenticationMechanism {
    private static final String NAME = "session=";
    private static final int ID_CHARS = 36;

    /** Makes the cookie as long as sf-auth's. It is never read. */
    private static final String PADDING = "x".repeat(299);

    private static final CharSequence NEVER_STORED = HttpHeaders.createOptimized("private, no-store");
    private static final HttpCredentialTransport TRANSPORT =
            new HttpCredentialTransport(HttpCredentialTransport.Type.COOKIE, "bare", "bare");

    private final Map<String, SecurityIdentity> byId = new ConcurrentHashMap<>();

    String cookieFor(String username) {
        String id = UUID.randomUUID().toString();
        byId.put(
                id,
                QuarkusSecurityIdentity.builder()
                        .setPrincipal(new QuarkusPrincipal(username))
                        .build());
        return NAME + id + PADDING;
    }

    @Override
    public Uni<SecurityIdentity> authenticate(RoutingContext context, IdentityProviderManager manager) {
        String header = context.request().getHeader(HttpHeaders.COOKIE);
        int at = header == null ? -1 : header.indexOf(NAME);
        if (header == null || at < 0) {
            return Uni.createFrom().nullItem();
        }
        context.response().putHeader(HttpHeaders.CACHE_CONTROL, NEVER_STORED);
        return Uni.createFrom().item(byId.get(header.substring(at + NAME.length(), at + NAME.length() + ID_CHARS)));
    }

    @Override
    public Uni<ChallengeData> getChallenge(RoutingContext context) {
        return Uni.createFrom().nullItem();
    }

    @Override
    public Uni<HttpCredentialTransport> getCredentialTransport(RoutingContext context) {
        return Uni.createFrom().item(TRANSPORT);
    }
}
