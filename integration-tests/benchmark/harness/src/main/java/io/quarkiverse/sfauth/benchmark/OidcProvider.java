package io.quarkiverse.sfauth.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.Http;
import java.io.IOException;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.interfaces.RSAPublicKey;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * As much of an OpenID provider as the code flow needs. It gives no refresh token, which keeps the app's cookie small.
 */
final class OidcProvider implements AutoCloseable {
    private static final String CLIENT_ID = "benchmark";
    private static final String KEY_ID = "only";
    private static final long TOKEN_SECONDS = Duration.ofHours(24).toSeconds();

    private final ObjectMapper json = new ObjectMapper();
    private final Map<String, Integer> usersByCode = new ConcurrentHashMap<>();
    private final KeyPair keys;
    private final HttpServer server;

    OidcProvider() throws IOException, GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
        generator.initialize(2048);
        keys = generator.generateKeyPair();
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/.well-known/openid-configuration", call -> reply(call, metadata()));
        server.createContext("/keys", call -> reply(call, Map.of("keys", List.of(publicKey()))));
        server.createContext("/token", this::token);
        server.start();
    }

    List<String> appOptions() {
        return List.of(
                "-Dquarkus.oidc.auth-server-url=" + url(),
                "-Dquarkus.oidc.client-id=" + CLIENT_ID,
                "-Dquarkus.oidc.credentials.secret=" + App.KEY);
    }

    /** For an app that takes {@link #idToken} as a bearer token. */
    List<String> jwtOptions() {
        return List.of(
                "-Dmp.jwt.verify.issuer=" + url(),
                "-Dmp.jwt.verify.publickey="
                        + Base64.getEncoder().encodeToString(keys.getPublic().getEncoded()));
    }

    /** Stands for the user's visit to the authorization page, and gives the URL that it would send them back to. */
    String approve(String authorizationUrl, int user) {
        String code = UUID.randomUUID().toString();
        usersByCode.put(code, user);
        return parameter(authorizationUrl, "redirect_uri") + "?code=" + code + "&state="
                + Http.encode(parameter(authorizationUrl, "state"));
    }

    private String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    private Map<String, String> metadata() {
        return Map.of(
                "issuer",
                url(),
                "authorization_endpoint",
                url() + "/authorize",
                "token_endpoint",
                url() + "/token",
                "jwks_uri",
                url() + "/keys");
    }

    private Map<String, String> publicKey() {
        RSAPublicKey key = (RSAPublicKey) keys.getPublic();
        return Map.of(
                "kty",
                "RSA",
                "use",
                "sig",
                "kid",
                KEY_ID,
                "n",
                unsigned(key.getModulus()),
                "e",
                unsigned(key.getPublicExponent()));
    }

    private void token(HttpExchange call) throws IOException {
        String code = parameter(new String(call.getRequestBody().readAllBytes(), UTF_8), "code");
        int user = Objects.requireNonNull(usersByCode.remove(code), "unknown code");
        reply(
                call,
                Map.of(
                        "token_type",
                        "Bearer",
                        "access_token",
                        UUID.randomUUID().toString(),
                        "expires_in",
                        TOKEN_SECONDS,
                        "id_token",
                        idToken(user)));
    }

    String idToken(int user) throws IOException {
        long now = Instant.now().getEpochSecond();
        Map<String, ?> header = Map.of("alg", "RS256", "typ", "JWT", "kid", KEY_ID);
        Map<String, ?> claims = Map.of(
                "iss",
                url(),
                "aud",
                CLIENT_ID,
                "sub",
                Users.id(user),
                "preferred_username",
                Users.name(user),
                "iat",
                now,
                "exp",
                now + TOKEN_SECONDS);
        String signed = base64(json.writeValueAsBytes(header)) + "." + base64(json.writeValueAsBytes(claims));
        try {
            Signature signature = Signature.getInstance("SHA256withRSA");
            signature.initSign(keys.getPrivate());
            signature.update(signed.getBytes(UTF_8));
            return signed + "." + base64(signature.sign());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private void reply(HttpExchange call, Map<String, ?> content) throws IOException {
        try (call) {
            byte[] body = json.writeValueAsBytes(content);
            call.getResponseHeaders().set("Content-Type", "application/json");
            call.sendResponseHeaders(200, body.length);
            call.getResponseBody().write(body);
        }
    }

    private static String parameter(String urlOrForm, String name) {
        Matcher found = Pattern.compile("(?:^|[?&])" + name + "=([^&]*)").matcher(urlOrForm);
        if (!found.find()) {
            throw new AssertionError("No " + name + " in '" + urlOrForm + "'");
        }
        return URLDecoder.decode(found.group(1), UTF_8);
    }

    private static String unsigned(BigInteger number) {
        byte[] bytes = number.toByteArray();
        return base64(Arrays.copyOfRange(bytes, bytes[0] == 0 ? 1 : 0, bytes.length));
    }

    private static String base64(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
