package io.quarkiverse.sfauth.test;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.tools.attach.AgentInitializationException;
import com.sun.tools.attach.AgentLoadException;
import com.sun.tools.attach.AttachNotSupportedException;
import com.sun.tools.attach.VirtualMachine;
import io.quarkus.arc.Arc;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.jspecify.annotations.Nullable;

/**
 * Reaches the beans of the app under test. A packaged app has no route or setting for that, since it could be left open in
 * production. Instead the test loads {@link AppAgent} into the JVM that it has launched, as a debugger of the same user could.
 */
final class RunningApp {
    private static @Nullable Path agentJar;

    private RunningApp() {}

    static String ask(List<String> request) {
        String outcome =
                Arc.container() != null ? AppAgent.outcome(Arc.class.getClassLoader(), request) : askLaunched(request);
        if (!outcome.startsWith(AppAgent.DONE)) {
            throw new IllegalStateException("The app gave no " + request.get(0) + ": " + outcome);
        }
        return outcome.substring(AppAgent.DONE.length());
    }

    private static synchronized String askLaunched(List<String> request) {
        String pid = launchedJvm(request.get(0));
        try {
            // A temporary file is readable by its owner alone.
            Path file = Files.createTempFile("sf-auth-test", null);
            try {
                Files.write(
                        file,
                        request.stream()
                                .map(word -> URLEncoder.encode(word, UTF_8))
                                .toList());
                VirtualMachine jvm = VirtualMachine.attach(pid);
                try {
                    jvm.loadAgent(agentJar().toString(), file.toString());
                } finally {
                    jvm.detach();
                }
                return Files.readString(file);
            } finally {
                Files.delete(file);
            }
        } catch (IOException | AttachNotSupportedException | AgentLoadException | AgentInitializationException e) {
            throw new IllegalStateException("Could not load SfAuthTesting's agent into the app's JVM", e);
        }
    }

    /** Quarkus starts the app as a child, with {@code test.url}. Windows shows no arguments. */
    private static String launchedJvm(String wanted) {
        List<ProcessHandle> jvms = ProcessHandle.current()
                .children()
                .filter(child -> child.info().command().orElse("").matches(".*[/\\\\]java(\\.exe)?"))
                .filter(child -> child.info()
                        .commandLine()
                        .map(line -> line.contains("-Dtest.url="))
                        .orElse(true))
                .toList();
        if (jvms.size() != 1) {
            throw new IllegalStateException(
                    "SfAuthTesting can get the " + wanted
                            + " only in a @QuarkusTest, or in a @QuarkusIntegrationTest of a jar. It cannot reach into a native executable or a container.");
        }
        return Long.toString(jvms.get(0).pid());
    }

    private static Path agentJar() throws IOException {
        if (agentJar == null) {
            Manifest manifest = new Manifest();
            manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
            manifest.getMainAttributes().putValue("Agent-Class", AppAgent.class.getName());
            String entry = AppAgent.class.getName().replace('.', '/') + ".class";
            Path jar = Files.createTempFile("sf-auth-test", ".jar");
            jar.toFile().deleteOnExit();
            try (InputStream code = Objects.requireNonNull(AppAgent.class.getResourceAsStream("/" + entry));
                    JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
                out.putNextEntry(new JarEntry(entry));
                code.transferTo(out);
            }
            agentJar = jar;
        }
        return agentJar;
    }
}
