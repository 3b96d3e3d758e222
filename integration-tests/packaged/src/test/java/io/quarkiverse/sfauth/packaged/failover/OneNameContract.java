package io.quarkiverse.sfauth.packaged.failover;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.packaged.TokenChecks;
import io.quarkiverse.sfauth.packaged.Updates;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Waits;
import io.quarkiverse.sfauth.support.store.Pair;
import io.quarkiverse.sfauth.support.store.RedisServer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** An app with default settings that reaches its store by one name. */
@Failovers
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
abstract class OneNameContract {
    @AutoClose
    private Pair<?> pair;

    @AutoClose
    private Site site;

    abstract Pair<?> pair();

    abstract Path jar();

    /** Not before all, when Quarkus has yet to say where it has put a jar. */
    @BeforeEach
    void start() {
        if (site == null) {
            pair = pair();
            site = new Site(jar(), pair.appOptions());
        }
        awaitCalm();
    }

    private void awaitCalm() {
        Waits.until("no outage is on", () -> site.wellBeing().equals("UP"));
    }

    @Test
    void aSilentNetworkIsAnOutageThatEndsSoonAfterIt() {
        int logged = site.outageLog().size();
        pair.name.cut();
        try {
            assertThat(site.browsingDuring(() -> Waits.pause(Duration.ofSeconds(25))))
                    .containsOnly("503 store_unavailable");
            assertThat(site.wellBeing()).isEqualTo("DOWN");
            assertThat(List.of("/q/health/ready", "/q/health/live", "/who"))
                    .allMatch(path -> site.users.get(0).get(path).status() == 200);
        } finally {
            pair.name.mend();
        }

        site.assertWellSoon();
        awaitCalm();
        assertThat(site.outageLog().stream().skip(logged))
                .satisfiesExactly(
                        line -> assertThat(line)
                                .containsPattern(
                                        "ERROR .* unavailable.*: .*(answer|timed out|I/O error|Socket|link failure)"),
                        line -> assertThat(line).endsWith("is back"));
    }

    @Test
    void connectionsThatAFirewallForgotCostNobodyAnything() {
        site.assertWell();
        pair.name.forget();
        site.assertWell();

        pair.name.forget();
        assertThat(site.browsingDuring(() -> {})).containsOnly("200");
    }

    @Test
    void aShortFreezeCostsNobodyAnything() {
        site.assertNobodyNotices(() -> {
            pair.primary().freeze();
            Waits.pause(Site.TIMEOUT.multipliedBy(2).dividedBy(5));
            pair.primary().thaw();
        });
    }

    @Test
    @Order(Order.DEFAULT + 2)
    void theFirstRequestsAfterARestartAreServed() {
        site.assertWell();
        pair.primary().restart();
        site.assertWell();
    }

    @Test
    @Order(Order.DEFAULT + 1)
    void afterAPlannedFailoverTheOldPrimaryIsNotBelievedAndTheNewOneIsFound() {
        Client leaver = site.newcomer();
        pair.switchOver();
        Waits.pause(Duration.ofMillis(300));
        // Redis names its successor, and a database does not.
        assertThat(site.users.get(0).get("/private/who").outcome())
                .isEqualTo(pair.primary() instanceof RedisServer ? "200" : "503 store_unavailable");

        pair.moveName();
        site.signOut(leaver);
        site.assertWellSoon();
    }

    @Test
    void twoNodesShareServerDataAndTokens() {
        try (Site other = new Site(jar(), pair.appOptions())) {
            Updates.assertNoneIsLost(site.app, other.app);
            TokenChecks.assertMadeOnOneAndRevokedOnBoth(site.app, other.app, Duration.ZERO);
        }
    }
}
