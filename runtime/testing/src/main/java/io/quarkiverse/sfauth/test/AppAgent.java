package io.quarkiverse.sfauth.test;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.instrument.Instrumentation;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs inside the app under test, and calls its beans. It is no API, and is public only because an agent must be.
 *
 * <p>In a packaged app it is alone in its jar and cannot see the app's classes. So it has no nested class, and uses reflection.
 */
public final class AppAgent {
    static final String TOKEN = "token";
    static final String KEYS = "keys";
    private static final String ARC = "io.quarkus.arc.Arc";
    static final String DONE = "+";

    private static final String API = "io.quarkiverse.sfauth.";

    private AppAgent() {}

    /** Reads a request from the file, one URL-encoded word on each line, and writes the outcome over it. */
    public static void agentmain(String file, Instrumentation jvm) throws IOException {
        List<String> request = Files.readAllLines(Path.of(file)).stream()
                .map(word -> URLDecoder.decode(word, UTF_8))
                .toList();
        ClassLoader app = Stream.<Class<?>>of(jvm.getAllLoadedClasses())
                .filter(type -> type.getName().equals(ARC))
                .findFirst()
                .orElseThrow()
                .getClassLoader();
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        thread.setContextClassLoader(app);
        try {
            Files.writeString(Path.of(file), outcome(app, request));
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    /** {@link #DONE} and the answer, or else what went wrong. */
    static String outcome(ClassLoader app, List<String> request) {
        try {
            return DONE
                    + (request.get(0).equals(KEYS)
                            ? keys(app)
                            : token(app, request.get(1), Set.copyOf(request.subList(2, request.size()))));
        } catch (ReflectiveOperationException | CompletionException e) {
            return String.valueOf(e.getCause() != null ? e.getCause() : e);
        }
    }

    private static String keys(ClassLoader app) throws ReflectiveOperationException {
        List<?> secrets = (List<?>) get(get(bean(app, "runtime.core.config.Settings"), "keys"), "secrets");
        return secrets.stream().map(String::valueOf).collect(Collectors.joining("\n"));
    }

    private static String token(ClassLoader app, String userId, Set<String> scopes)
            throws ReflectiveOperationException {
        Object user = app.loadClass(API + "SfUser")
                .getMethod("of", String.class, String.class)
                .invoke(null, userId, userId);
        Object lifetime = get(bean(app, "runtime.feature.tokens.TokenSettings"), "maxLifetime");
        Object issuing = app.loadClass(API + "SfTokens")
                .getMethod("issue", app.loadClass(API + "SfUser"), String.class, Set.class, Duration.class)
                .invoke(bean(app, "SfTokens"), user, "SfAuthTesting", scopes, lifetime);
        CompletableFuture<?> issued = (CompletableFuture<?>) get(issuing, "subscribeAsCompletionStage");
        return (String) get(issued.orTimeout(60, TimeUnit.SECONDS).join(), "secret");
    }

    private static Object bean(ClassLoader app, String name) throws ReflectiveOperationException {
        Object container = app.loadClass(ARC).getMethod("requireContainer").invoke(null);
        Object handle = app.loadClass(ARC + "Container")
                .getMethod("instance", Class.class, Annotation[].class)
                .invoke(container, app.loadClass(API + name), new Annotation[0]);
        return app.loadClass("io.quarkus.arc.InstanceHandle").getMethod("get").invoke(handle);
    }

    private static Object get(Object target, String method) throws ReflectiveOperationException {
        return target.getClass().getMethod(method).invoke(target);
    }
}
