package io.quarkiverse.sfauth.test;

import java.math.BigInteger;
import java.net.HttpCookie;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.config.ConfigProvider;
import org.jspecify.annotations.Nullable;

/**
 * A user with an authenticator, in a test of an app that has {@code quarkus-sf-auth-account}. Like {@link
 * SfAuthTesting#signIn}, it goes through the app's real routes.
 */
public final class SfEnrolledUser {
    private static final Pattern CODE = Pattern.compile("<code>([A-Z0-9-]{29,32})</code>");
    private static final String BASE32 = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .connectTimeout(PATIENCE)
            .build();

    private final String userId;
    private final String key;
    private final Deque<String> recoveryCodes;

    private SfEnrolledUser(String userId, String key, List<String> recoveryCodes) {
        this.userId = userId;
        this.key = key;
        this.recoveryCodes = new ArrayDeque<>(recoveryCodes);
    }

    /**
     * Sets up the user's first factor, which ends the user's other sessions.
     *
     * @throws IllegalStateException if the user has a factor already, or the app refuses
     */
    public static SfEnrolledUser enrol(String userId) {
        Map<String, String> cookies = new LinkedHashMap<>(SfAuthTesting.signIn(userId));
        String key = codesIn(send("/account/authenticator", null, cookies, 200)).get(0);
        String page = send("/account/authenticator", codeAt(key, Instant.now()), cookies, 200);
        return new SfEnrolledUser(userId, key, codesIn(page));
    }

    /**
     * Starts a session that has passed {@code second-factor}. Each call spends a recovery code, so it works ten times.
     *
     * @return its cookies by name, as RestAssured's {@code cookies(...)} takes them
     */
    public synchronized Map<String, String> signIn() {
        if (recoveryCodes.isEmpty()) {
            throw new IllegalStateException("This user's ten recovery codes are spent. Enrol another user.");
        }
        Map<String, String> cookies = new LinkedHashMap<>(SfAuthTesting.signIn(userId));
        send("/verify", recoveryCodes.remove(), cookies, 303);
        return cookies;
    }

    /** The code of the next 30 seconds, which the app takes already. The present one may be spent on the set-up. */
    public String nextCode() {
        return codeAt(key, Instant.now().plusSeconds(30));
    }

    private static String codeAt(String key, Instant time) {
        BigInteger bits = BigInteger.ONE;
        for (int letter : key.chars().toArray()) {
            bits = bits.shiftLeft(5).add(BigInteger.valueOf(BASE32.indexOf(letter)));
        }
        try {
            Mac mac = Mac.getInstance("HmacSHA1");
            mac.init(new SecretKeySpec(bits.toByteArray(), 1, 20, "HmacSHA1"));
            byte[] hash = mac.doFinal(
                    ByteBuffer.allocate(8).putLong(time.getEpochSecond() / 30).array());
            int number = ByteBuffer.wrap(hash).getInt(hash[19] & 15) & Integer.MAX_VALUE;
            return String.format(Locale.ROOT, "%06d", number % 1_000_000);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static List<String> codesIn(String page) {
        return CODE.matcher(page).results().map(found -> found.group(1)).toList();
    }

    /** Posts the code, or gets the page if there is none. */
    private static String send(String page, @Nullable String code, Map<String, String> cookies, int expected) {
        Config config = ConfigProvider.getConfig();
        String path = SfAuthTesting.path(config, "quarkus.http.root-path", "")
                + SfAuthTesting.path(config, "quarkus.sf-auth.account.path", "/auth")
                + page;
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create(config.getValue("test.url", String.class)).resolve(path))
                .timeout(PATIENCE)
                .header(
                        "Cookie",
                        cookies.entrySet().stream().map(Object::toString).collect(Collectors.joining("; ")));
        if (code != null) {
            request.header("Content-Type", "application/x-www-form-urlencoded")
                    .POST(HttpRequest.BodyPublishers.ofString("code=" + code));
        }
        HttpResponse<String> response = HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
        if (response.statusCode() != expected) {
            throw new IllegalStateException(path + " answered " + response.statusCode()
                    + ". Has the user a factor already, or does the app refuse it or lack quarkus-sf-auth-account?");
        }
        for (String header : response.headers().allValues("Set-Cookie")) {
            HttpCookie cookie = HttpCookie.parse(header).get(0);
            cookies.compute(cookie.getName(), (name, old) -> cookie.getMaxAge() == 0 ? null : cookie.getValue());
        }
        return response.body();
    }
}
