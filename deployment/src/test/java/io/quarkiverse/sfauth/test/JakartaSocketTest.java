package io.quarkiverse.sfauth.test;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Held;
import io.quarkus.builder.Version;
import io.quarkus.maven.dependency.Dependency;
import io.quarkus.test.QuarkusUnitTest;
import jakarta.websocket.OnMessage;
import jakarta.websocket.server.ServerEndpoint;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** This library takes the connection away from Vert.x. */
class JakartaSocketTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("""
            sf.protected-paths=/private/*
            sf.checks.otp.page=/otp
            sf.checks.otp.paths=/private/checked
            sf.roles.admin=1
            quarkus.http.auth.policy.admins.roles-allowed=admin
            quarkus.http.auth.permission.admin.paths=/private/admins
            quarkus.http.auth.permission.admin.policy=admins
            """, Echo.class)
            .setForcedDependencies(List.of(Dependency.of("io.quarkus", "quarkus-websockets", Version.getVersion())));

    @ServerEndpoint("/private/{room}")
    public static class Echo {
        @OnMessage
        public String echo(String text) {
            return text;
        }
    }

    @Test
    void aSignOutEndsTheSocketAlsoAfterACollection() {
        Client client = Apps.client().signIn("42");
        try (Held socket = Held.socket(client, "/private/echo");
                Held others = Held.socket(Apps.client().signIn("7"), "/private/echo")) {

            System.gc();
            client.post("/auth/logout");
            socket.awaitEnd();

            assertThat(others.hasEnded()).isFalse();
        }
    }

    @Test
    void itsUpgradeGetsPastNoPolicyAndNoCheck() {
        Client client = Apps.client().signIn("42");
        String[] upgrade = Held.UPGRADE.toArray(String[]::new);
        assertThat(client.get("/private/admins", upgrade).outcome()).isEqualTo("403 forbidden");
        assertThat(client.get("/private/checked", upgrade).outcome()).isEqualTo("401 check_required");
        try (Held admins = Held.socket(Apps.client().signIn("1"), "/private/admins")) {
            assertThat(admins.hasEnded()).isFalse();
        }
    }
}
