package io.quarkiverse.sfauth.neighbours;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.MeterRegistry;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.sdk.trace.data.SpanData;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Waits;
import io.quarkus.test.common.http.TestHTTPResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

@QuarkusTest
class TelemetryTest {
    @TestHTTPResource
    URI app;

    @Inject
    Site.Seen seen;

    @Inject
    MeterRegistry meters;

    @Test
    void callbacksShareOneSeriesHoweverTheyEnd() {
        for (int i = 0; i < 3; i++) {
            Client client = Site.signedIn(app, "42");
            client.post("/auth/logout");
            assertThat(client.get(client.begin("/auth/login")).status()).isEqualTo(400);
        }
        Waits.until(
                "the refusals are counted",
                () -> meters.find("http.server.requests").tag("status", "400").timers().stream()
                                .mapToLong(timer -> timer.count())
                                .sum()
                        >= 3);

        assertThat(meters.find("http.server.requests").timers())
                .map(timer -> timer.getId().getTag("uri"))
                .filteredOn(uri -> uri.contains("callback"))
                .containsOnly("/auth/callback/{nonce}");
    }

    /** Many at once, since the verdict may come on the callback's own thread or on another. */
    @Test
    void aSignInHasNamedSpansAndAClientSpanThatTheProviderNeverLearnsOf() {
        List<String> traces = IntStream.range(0, 100)
                .parallel()
                .mapToObj(i -> tracedSignIn("traced-" + i))
                .toList();

        for (String trace : traces) {
            Waits.until(
                    "the requests' spans have ended",
                    () -> spansOf(trace)
                            .keySet()
                            .containsAll(List.of("GET /auth/login", "GET /auth/callback/{nonce}")));
            Map<String, SpanData> spans = spansOf(trace);
            assertThat(spans)
                    .containsOnlyKeys("GET /auth/login", "GET /auth/callback/{nonce}", "POST /api/redirect/validate");
            SpanData validate = spans.get("POST /api/redirect/validate");
            assertThat(validate.getKind()).isEqualTo(SpanKind.CLIENT);
            assertThat(validate.getParentSpanId())
                    .isEqualTo(spans.get("GET /auth/callback/{nonce}").getSpanId());
        }
    }

    @Test
    void noSpanOrLogLineHoldsAKey() {
        Client client = new Client(app.getPort());
        String key = Site.signIn(client, "/auth/login", "42");
        client.get("/auth/callback/?key=" + key + "&username=x");
        client.get("/wrong-prefix/auth/callback/x?user_id=42&username=a%20b&key=" + key);
        client.get("/open/name?key=the-apps-own");
        Waits.until("all is logged", () -> seen.log.stream().anyMatch(line -> line.contains("key=the-apps-own")));
        Waits.until("all is traced", () -> seen.spans.toString().contains("key=the-apps-own"));

        assertThat(seen.log)
                .anyMatch(line -> line.contains("key=REDACTED HTTP/1.1"))
                .noneMatch(line -> line.contains(key));
        assertThat(seen.spans.toString()).contains("key=REDACTED").doesNotContain(key);
    }

    private String tracedSignIn(String userId) {
        String trace = UUID.randomUUID().toString().replace("-", "");
        Site.signIn(
                new Client(app.getPort(), "traceparent: 00-" + trace + "-00f067aa0ba902b7-01"), "/auth/login", userId);
        return trace;
    }

    private Map<String, SpanData> spansOf(String trace) {
        return seen.spans.stream()
                .filter(span -> span.getTraceId().equals(trace))
                .collect(Collectors.toMap(SpanData::getName, span -> span));
    }
}
