package io.quarkiverse.sfauth.benchmark;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.List;

/** The memory that our app and form login's hold after a minute of unbroken load. */
final class Footprint {
    private static final int SECONDS = 60;

    private Footprint() {}

    static void run() throws IOException, GeneralSecurityException {
        double ours = megabytes(Case.SF);
        double form = megabytes(Case.FORM);
        System.out.printf("%nRSS after a minute of load: sf %.0f MB, form %.0f MB%n", ours, form);
        Target.judge("RSS after load, sf / form", 1.15, List.of(ours), List.of(form), Double::doubleValue);
    }

    private static double megabytes(Case which) throws IOException, GeneralSecurityException {
        try (Setups setups = new Setups()) {
            Contender contender = Contender.start(which, setups);
            contender.warmUp(SECONDS);
            return contender.figures().endMegabytes();
        }
    }
}
