package io.quarkiverse.sfauth.test;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.HttpCookie;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.config.ConfigProvider;

/** Signs a user in to the app of a {@code @QuarkusTest} or {@code @QuarkusIntegrationTest}, through its real routes and the Dev Service. */
public final class SfAuthTesting {
    private static final String AUTHENTICATE = "/api/redirect/authenticate?";
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .connectTimeout(PATIENCE)
            .build();

    private SfAuthTesting() {}

    /** Like {@link #signIn(String, String)}, with the name that the stand-in has for the id, or else the id. */
    public static Map<String, String> signIn(String userId) {
        return signIn(userId, "");
    }

    /**
     * Starts a new session.
     *
     * @return its cookies by name, as RestAssured's {@code cookies(...)} takes them
     * @throws IllegalStateException if the app refuses the sign-in, or does not use the Dev Service
     */
    public static Map<String, String> signIn(String userId, String username) {
        if (userId.isEmpty()) {
            throw new IllegalArgumentException("The user id is empty");
        }
        Config config = ConfigProvider.getConfig();
        URI app = URI.create(config.getOptionalValue("test.url", String.class)
                .orElseThrow(() -> new IllegalStateException(
                        "SfAuthTesting works only in a @QuarkusTest or @QuarkusIntegrationTest")));
        String origin = app.getScheme() + "://" + app.getRawAuthority();
        String root = path(config, "quarkus.http.root-path", "");
        Map<String, String> cookies = new LinkedHashMap<>();

        // "moved" keeps the app from sending us on to its public-url.
        String login = origin + root + path(config, "quarkus.sf-auth.login-path", "/auth/login") + "?moved=1";
        String authenticate = step("begin a sign-in", login, cookies);
        if (!authenticate.contains(AUTHENTICATE) || !authenticate.matches("http://(127\\.0\\.0\\.1|localhost)[:/].*")) {
            throw new IllegalStateException("SfAuthTesting needs the Dev Service, but the app sent it to "
                    + authenticate + ". Leave quarkus.sf-auth.base-url unset in tests.");
        }
        URI callback = URI.create(step(
                "pick the user at the stand-in",
                authenticate + "&user_id=" + URLEncoder.encode(userId, UTF_8) + "&username="
                        + URLEncoder.encode(username, UTF_8),
                new HashMap<>()));

        step(
                "finish the sign-in",
                origin + serverPath(config, root, callback.getRawPath()) + "?" + callback.getRawQuery(),
                cookies);
        return cookies;
    }

    /**
     * The session's cookies as they would be had its user just passed the check. The argument is left as it is.
     *
     * @throws IllegalArgumentException if the cookies hold no session of this app
     */
    public static Map<String, String> pass(Map<String, String> cookies, String check) {
        return SessionCookies.of(cookies).withPass(check, System.currentTimeMillis());
    }

    /**
     * The session's cookies as they would be had it lain unused for that long: its start, its last use and its passes are that
     * much older. No clock moves, and the argument is left as it is.
     *
     * @throws IllegalArgumentException if the cookies hold no session of this app, or the time is negative
     */
    public static Map<String, String> age(Map<String, String> cookies, Duration by) {
        if (by.isNegative()) {
            throw new IllegalArgumentException("A session cannot get younger");
        }
        return SessionCookies.of(cookies).olderBy(by.toMillis());
    }

    /**
     * Has the app issue a real API token, whose username is the user id. It counts towards {@code tokens.max-per-user}.
     *
     * @return the secret, as RestAssured's {@code auth().oauth2(...)} takes it
     * @throws IllegalStateException if the app refuses, or is a native executable or in a container
     */
    public static String token(String userId, String... scopes) {
        return RunningApp.ask(Stream.concat(Stream.of(AppAgent.TOKEN, userId), Stream.of(scopes))
                .toList());
    }

    /** Takes off the prefix that a proxy would. */
    private static String serverPath(Config config, String root, String browserPath) {
        String prefix = config.getOptionalValue("quarkus.sf-auth.public-url", String.class)
                .map(url -> URI.create(url.strip()).getRawPath().replaceAll("/+$", ""))
                .orElse("");
        String base = prefix.endsWith(root) ? prefix : prefix + root;
        return browserPath.startsWith(base) ? root + browserPath.substring(base.length()) : browserPath;
    }

    static String path(Config config, String setting, String usual) {
        String bare = config.getOptionalValue(setting, String.class)
                .orElse(usual)
                .strip()
                .replaceAll("^/+|/+$", "");
        return bare.isEmpty() ? "" : "/" + bare;
    }

    /** Returns where the request is redirected to. As a script's, its refusal is never a redirect to the error page. */
    private static String step(String what, String url, Map<String, String> cookies) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(url)).timeout(PATIENCE).header("Accept", "application/json");
        if (!cookies.isEmpty()) {
            request.header(
                    "Cookie",
                    cookies.entrySet().stream()
                            .map(cookie -> cookie.getKey() + "=" + cookie.getValue())
                            .collect(Collectors.joining("; ")));
        }
        HttpResponse<String> response;
        try {
            response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new UncheckedIOException("Could not " + what, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Could not " + what, e);
        }
        for (String header : response.headers().allValues("Set-Cookie")) {
            HttpCookie cookie = HttpCookie.parse(header).get(0);
            cookies.compute(cookie.getName(), (name, old) -> cookie.getMaxAge() == 0 ? null : cookie.getValue());
        }
        return response.headers()
                .firstValue("Location")
                .orElseThrow(() -> new IllegalStateException(
                        "Could not " + what + ": " + response.statusCode() + " " + response.body()));
    }
}
