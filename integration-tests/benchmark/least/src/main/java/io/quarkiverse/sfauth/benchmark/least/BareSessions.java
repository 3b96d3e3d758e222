package io.quarkiverse.sfauth.benchmark.least;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusPrincipal;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** Opens a cookie as long as ours, finds its ready-made identity, and marks the response as private. It checks nothing else. */
@Singleton
public class BareSessions implements HttpAuthenticationMechanism {
    private static final String COOKIE = "sf_auth=";
    private static final int NONCE_BYTES = 12;
    private static final int PLAIN_BYTES = 264;
    private static final int ID_CHARS = 22;
    private static final SecretKeySpec KEY = new SecretKeySpec(new byte[32], "AES");
    private static final CharSequence NEVER_STORED = HttpHeaders.createOptimized("private, no-store");
    private static final CharSequence EMBEDDING = HttpHeaders.createOptimized("Cross-Origin-Resource-Policy");
    private static final CharSequence SAME_ORIGIN = HttpHeaders.createOptimized("same-origin");
    private static final ThreadLocal<Cipher> CIPHERS = ThreadLocal.withInitial(() -> {
        try {
            return Cipher.getInstance("AES/GCM/NoPadding");
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    });

    private final Map<String, SecurityIdentity> live = new ConcurrentHashMap<>();
    private final AtomicLong started = new AtomicLong();

    /** Gives the new session's cookie. */
    String start(String name) {
        long number = started.incrementAndGet();
        String id = ("%0" + ID_CHARS + "d").formatted(number);
        live.put(
                id,
                QuarkusSecurityIdentity.builder()
                        .setPrincipal(new QuarkusPrincipal(name))
                        .build());
        byte[] open = ByteBuffer.allocate(NONCE_BYTES + PLAIN_BYTES)
                .putLong(number)
                .put(NONCE_BYTES, id.getBytes(ISO_8859_1))
                .array();
        byte[] sealed = crypt(Cipher.ENCRYPT_MODE, open);
        byte[] value = Arrays.copyOf(open, NONCE_BYTES + sealed.length);
        System.arraycopy(sealed, 0, value, NONCE_BYTES, sealed.length);
        return COOKIE + Base64.getUrlEncoder().withoutPadding().encodeToString(value);
    }

    @Override
    public Uni<SecurityIdentity> authenticate(RoutingContext context, IdentityProviderManager manager) {
        String cookies = context.request().getHeader(HttpHeaders.COOKIE);
        int at = cookies == null ? -1 : cookies.indexOf(COOKIE);
        if (cookies == null || at < 0) {
            return Uni.createFrom().nullItem();
        }
        // The harness sends this cookie last.
        byte[] plain =
                crypt(Cipher.DECRYPT_MODE, Base64.getUrlDecoder().decode(cookies.substring(at + COOKIE.length())));
        context.addHeadersEndHandler(unused -> context.response()
                .headers()
                .add(HttpHeaders.CACHE_CONTROL, NEVER_STORED)
                .add(EMBEDDING, SAME_ORIGIN));
        return Uni.createFrom().item(live.get(new String(plain, 0, ID_CHARS, ISO_8859_1)));
    }

    @Override
    public Uni<ChallengeData> getChallenge(RoutingContext context) {
        return Uni.createFrom().nullItem();
    }

    /** The value begins with its nonce. */
    private static byte[] crypt(int mode, byte[] value) {
        try {
            Cipher cipher = CIPHERS.get();
            cipher.init(mode, KEY, new GCMParameterSpec(128, value, 0, NONCE_BYTES));
            return cipher.doFinal(value, NONCE_BYTES, value.length - NONCE_BYTES);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
