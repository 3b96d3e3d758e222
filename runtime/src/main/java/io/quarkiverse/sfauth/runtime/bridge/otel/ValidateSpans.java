package io.quarkiverse.sfauth.runtime.bridge.otel;

import io.opentelemetry.api.OpenTelemetry;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.api.trace.Tracer;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.provider.ValidateApi;
import io.quarkiverse.sfauth.runtime.core.provider.ValidateCall;
import io.quarkiverse.sfauth.runtime.core.provider.Verdict;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Instant;
import java.util.Locale;

/** Records a validate call's span once the call is over. The call itself is never traced, so the provider gets no trace header. */
@Singleton
public final class ValidateSpans {
    private final Tracer tracer;
    private final URI provider;

    ValidateSpans(OpenTelemetry telemetry, Settings settings) {
        this.tracer = telemetry.getTracer("io.quarkiverse.sfauth");
        this.provider = settings.provider().baseUrl();
    }

    void validated(@Observes ValidateCall call) {
        Instant end = Instant.now();
        Span span = tracer.spanBuilder("POST " + ValidateApi.PATH)
                .setSpanKind(SpanKind.CLIENT)
                .setStartTimestamp(end.minusNanos(call.nanos()))
                .setAttribute("http.request.method", "POST")
                .setAttribute("url.full", provider + ValidateApi.PATH)
                .setAttribute("server.address", provider.getHost())
                .setAttribute("sf_auth.outcome", call.verdict().name().toLowerCase(Locale.ROOT))
                .startSpan();
        if (call.verdict() == Verdict.ERROR || call.verdict() == Verdict.TIMEOUT) {
            span.setStatus(StatusCode.ERROR);
        }
        span.end(end);
    }
}
