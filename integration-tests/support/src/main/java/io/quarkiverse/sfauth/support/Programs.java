package io.quarkiverse.sfauth.support;

import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** Programs that tests need and Maven cannot bring. */
public final class Programs {
    private Programs() {}

    /** The first of these on PATH. Without any, the test is skipped, or fails under {@code -Dprograms.required}. */
    public static Path need(String... names) {
        return Child.onPath(names).orElseGet(() -> {
            String missing = names[0] + " is not on PATH";
            if (Boolean.getBoolean("programs.required")) {
                throw new AssertionError(missing);
            }
            System.err.println("Skipping tests: " + missing);
            return Assumptions.abort(missing);
        });
    }

    /** Writes {@code key.pem} and a self-signed {@code cert.pem} for localhost. */
    public static void makeCertificate(Path folder) {
        Child.run(new ProcessBuilder(
                        need("openssl").toString(),
                        "req",
                        "-x509",
                        "-newkey",
                        "rsa:2048",
                        "-nodes",
                        "-subj",
                        "/CN=localhost",
                        "-addext",
                        "subjectAltName=DNS:localhost",
                        "-keyout",
                        "key.pem",
                        "-out",
                        "cert.pem")
                .directory(folder.toFile()));
    }
}
