package io.quarkiverse.sfauth.packaged;

import static io.quarkiverse.sfauth.support.Service.bearer;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Service;
import io.quarkiverse.sfauth.support.Waits;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What many tokens, each within the limits, do to one small node. */
class TokenLoadIT {
    private static final Service BILLING = new Service(4);

    private static App start() {
        return Build.MEMORY.start(List.of(
                "-Xmx128m",
                "-XX:+ExitOnOutOfMemoryError",
                "-Dquarkus.sf-auth.session.remember-for=",
                "-Dquarkus.sf-auth.paseto.audience=*",
                "-Dquarkus.sf-auth.paseto.v4-public=" + BILLING.publicKey()));
    }

    @Test
    void thousandsOfTokensWithHundredsOfScopesFitInASmallHeap() {
        String scopes = IntStream.range(1, 400)
                .mapToObj(number -> "s" + number)
                .collect(Collectors.joining(" ", "orders:read ", ""));
        try (App app = start()) {
            Waits.together(34, user -> {
                Client browser = app.client().signIn("user" + user);
                for (int i = 0; i < 100; i++) {
                    String secret = browser.send("POST", "/private/tokens/scoped", scopes)
                            .body();
                    assertThat(app.client().get("/api/orders", bearer(secret)).body())
                            .isEqualTo("user" + user);
                }
            });
        }
    }

    @Test
    void forgedPasetosWhoseSendersHangUpKeepNoGoodOneOut() throws IOException {
        Service forger = new Service(4);
        List<String> forged = IntStream.range(0, 3000)
                .mapToObj(number -> forger.token("x" + number, "y"))
                .toList();
        String good = BILLING.token("billing", "orders:read");
        try (App app = start()) {
            for (int from = 0; from < forged.size(); from += 100) {
                sendAndHangUp(app, forged.subList(from, from + 100));
            }
            assertThat(app.client().get("/api/orders", bearer(good)).body()).isEqualTo("billing");
            assertThat(app.process().output()).contains("reason=caller_gone");
        }
    }

    /** Returns once the app has closed its ends too. Until it has read a hang-up, it cannot tell a sender from one who waits. */
    private static void sendAndHangUp(App app, List<String> tokens) throws IOException {
        List<Socket> senders = new ArrayList<>();
        for (String token : tokens) {
            Socket sender = new Socket(InetAddress.getLoopbackAddress(), app.port());
            senders.add(sender);
            sender.setSoTimeout(30_000);
            sender.getOutputStream()
                    .write(("GET /api/orders HTTP/1.1\r\nHost: localhost\r\n" + bearer(token) + "\r\n\r\n")
                            .getBytes(UTF_8));
            sender.shutdownOutput();
        }
        for (Socket sender : senders) {
            try (sender) {
                sender.getInputStream().transferTo(OutputStream.nullOutputStream());
            }
        }
    }
}
