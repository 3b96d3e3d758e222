package io.quarkiverse.sfauth.runtime.warmup;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.runtime.ImageMode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Classes that are loaded before anything waits for them. A name that the app lacks, with another Quarkus or JDK, is skipped. */
public enum ClassList {
    /** What the rest of the start needs, in that order. A spare core can load it while Quarkus registers the beans. */
    START("start-classes.txt"),

    /** Most of the first sign-in's time would go to these. Netty's and Vert.x's code cannot be rehearsed without a connection. */
    SIGN_IN("sign-in-classes.txt");

    private final String file;

    ClassList(String file) {
        this.file = file;
    }

    public void loadOnASpareCore() {
        if (ImageMode.current() == ImageMode.JVM && Runtime.getRuntime().availableProcessors() > 1) {
            Thread thread = new Thread(() -> load(() -> false), "sf-auth-class-loading");
            thread.setDaemon(true);
            thread.start();
        }
    }

    void load(BooleanSupplier stopping) {
        for (String name : names()) {
            if (!stopping.getAsBoolean()) {
                link(name);
            }
        }
    }

    /** Each line has a package, and then names in it. */
    List<String> names() {
        List<String> names = new ArrayList<>();
        try (InputStream in = ClassList.class.getResourceAsStream(file)) {
            for (String line : in == null ? new String[0] : new String(in.readAllBytes(), UTF_8).split("\n", -1)) {
                String[] words = line.strip().split(" ", -1);
                for (int i = 1; i < words.length && !line.startsWith("#"); i++) {
                    names.add(words[0] + "." + words[i]);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return names;
    }

    /** Runs no static initializer: two threads that enter a cycle of those from different ends deadlock. */
    @SuppressWarnings("ReturnValueIgnored") // Asking has the JVM verify and link the class.
    static boolean link(String name) {
        try {
            Class.forName(name, false, Thread.currentThread().getContextClassLoader())
                    .getConstructors();
            return true;
        } catch (ClassNotFoundException | LinkageError absent) {
            return false;
        }
    }
}
