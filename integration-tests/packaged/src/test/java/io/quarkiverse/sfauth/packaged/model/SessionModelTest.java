package io.quarkiverse.sfauth.packaged.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.store.PostgresServer;
import io.quarkiverse.sfauth.support.store.RedisServer;
import io.quarkiverse.sfauth.support.store.StoreServer;
import io.quarkus.test.ProdBuildResults;
import io.quarkus.test.ProdModeTestResults;
import io.quarkus.test.QuarkusProdModeTest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Plays random {@link History histories} on two nodes that share a store, and checks each against the {@link Model}.
 *
 * <p>For a long run, set {@code -Dmodel.histories=2000}. To play one history again, set {@code -Dmodel.seed} to its seed
 * and {@code -Dmodel.histories=1}. The store is Redis, unless {@code -Dmodel.store=postgres} is set.
 */
class SessionModelTest {
    private static final int QUICK_RUN = 30;
    private static final int HISTORIES = Integer.getInteger("model.histories", QUICK_RUN);
    private static final long FIRST_SEED = Long.getLong("model.seed", 1);

    @RegisterExtension
    static final QuarkusProdModeTest APP = new QuarkusProdModeTest()
            .withApplicationRoot(
                    jar -> jar.addClasses(ModelEndpoints.class, ModelBeans.class, ObservedStore.class, Action.class)
                            .addAsResource(new StringAsset(""), "application.properties"))
            .overrideConfigKey("quarkus.sf-auth.store.type", "jdbc");

    @ProdBuildResults
    ProdModeTestResults built;

    @Test
    void everyHistoryKeepsTheFourRules() {
        try (StoreServer store =
                "postgres".equals(System.getProperty("model.store")) ? new PostgresServer() : new RedisServer()) {
            store.start();
            try (App a = start(store);
                    App b = start(store)) {
                play(List.of(new Node("A", a.port()), new Node("B", b.port())));
            }
        }
    }

    private static void play(List<Node> nodes) {
        Map<String, Integer> checked = new TreeMap<>();
        Map<String, List<Long>> seedsByViolation = new TreeMap<>();
        List<String> examples = new ArrayList<>();
        long now = System.currentTimeMillis();
        for (long seed = FIRST_SEED; seed < FIRST_SEED + HISTORIES; seed++) {
            Model model = new Model(now, checked);
            try {
                new History(seed, nodes, model).run();
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError("The run stopped. " + describe(seed, model), e);
            }
            if (!seedsByViolation.keySet().containsAll(model.violations)) {
                examples.add(describe(seed, model));
            }
            for (String violation : model.violations.stream().distinct().toList()) {
                seedsByViolation
                        .computeIfAbsent(violation, unused -> new ArrayList<>())
                        .add(seed);
            }
            now = model.now;
        }
        checked.forEach((promise, times) -> System.out.printf("%6d checks of rule %s%n", times, promise));
        if (!examples.isEmpty()) {
            StringBuilder message = new StringBuilder();
            seedsByViolation.forEach(
                    (promise, seeds) -> message.append("Broken by the seeds " + seeds + ": rule " + promise + "\n"));
            throw new AssertionError(message + String.join("\n", examples));
        }
        if (HISTORIES >= QUICK_RUN) {
            assertThat(checked.keySet().stream().map(promise -> promise.charAt(0)))
                    .as("the rules that the histories put to the test")
                    .contains('1', '2', '3', '4');
        }
    }

    private static String describe(long seed, Model model) {
        return "The history of -Dmodel.seed=" + seed + ":\n" + String.join("\n", model.log);
    }

    private App start(StoreServer store) {
        List<String> options = new ArrayList<>(store.appOptions());
        options.addAll(List.of(
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                // With one event loop, a node knows all that its journal has said.
                "-Dquarkus.vertx.event-loops-pool-size=1",
                "-Dquarkus.http.io-threads=1",
                // Real time must decide nothing, even on a busy machine.
                "-Dquarkus.sf-auth.store.timeout=30S",
                "-Dquarkus.sf-auth.session.absolute-timeout=30D",
                "-Dquarkus.sf-auth.session.guest-data=true",
                "-Dquarkus.sf-auth.checks.otp.page=/otp",
                "-Dquarkus.sf-auth.checks.otp.lifetime=30D"));
        return App.start(built.getBuiltArtifactPath(), options.toArray(String[]::new));
    }
}
