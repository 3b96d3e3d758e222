package io.quarkiverse.sfauth.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** A process that a test has started, with its output in a file. */
public final class Child implements AutoCloseable {
    private static final Set<Integer> GIVEN_PORTS = ConcurrentHashMap.newKeySet();

    private final Process process;
    private final Path log;

    public Child(ProcessBuilder command) {
        try {
            log = Files.createTempFile(Files.createDirectories(Path.of("target", "process-logs")), "process-", ".log");
            process = command.redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
    }

    /** Runs a command to its end, and returns its output. */
    public static String run(ProcessBuilder command) {
        try (Child child = new Child(command)) {
            if (child.exitCode() != 0) {
                throw new AssertionError(command.command() + " failed:\n" + child.output());
            }
            return child.output();
        }
    }

    public static Optional<Path> onPath(String... names) {
        String folders = System.getenv().getOrDefault("PATH", "") + File.pathSeparator + "/usr/sbin";
        return Arrays.stream(names)
                .flatMap(name ->
                        Arrays.stream(folders.split(File.pathSeparator, -1)).map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }

    /** Below the ports that the system gives to clients, as is the one 10,000 higher, which Redis Cluster also takes. */
    public static int freePort() {
        return ThreadLocalRandom.current()
                .ints(12_000, 22_000)
                .filter(port -> GIVEN_PORTS.add(port) && canListen(port) && canListen(port + 10_000))
                .findFirst()
                .orElseThrow();
    }

    private static boolean canListen(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.isBound();
        } catch (IOException taken) {
            return false;
        }
    }

    public static boolean isListening(int port) {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return socket.isConnected();
        } catch (IOException e) {
            return false;
        }
    }

    public void waitUntil(String what, BooleanSupplier ready) {
        Waits.until(what, () -> {
            if (!process.isAlive()) {
                throw new AssertionError("The process ended before " + what + ":\n" + output());
            }
            return ready.getAsBoolean();
        });
    }

    public int exitCode() {
        return process.onExit().orTimeout(15, TimeUnit.MINUTES).join().exitValue();
    }

    public ProcessHandle handle() {
        return process.toHandle();
    }

    public String output() {
        try {
            return new String(Files.readAllBytes(log), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().completeOnTimeout(process, 10, TimeUnit.SECONDS).join();
        process.destroyForcibly().onExit().join();
    }
}
