package io.quarkiverse.sfauth.runtime.bridge.micrometer;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.runtime.core.provider.ValidateCall;
import io.quarkiverse.sfauth.runtime.core.session.CookieRejected;
import io.quarkiverse.sfauth.runtime.core.store.StoreCall;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** Micrometer meters, in an app that has Micrometer. Every tag comes from a fixed set, and none names a user. */
@Singleton
public final class Metrics {
    private static final String SIGN_INS = "sf.auth.sign.ins";

    private static final String TOKENS = "sf.auth.tokens.presented";

    private final MeterRegistry registry;

    Metrics(MeterRegistry registry) {
        this.registry = registry;
    }

    void signedIn(@Observes @Priority(1) SfAuthEvent.SignedIn event) {
        registry.counter(SIGN_INS, "outcome", "success").increment();
    }

    void refused(@Observes @Priority(1) SfAuthEvent.SignInFailed event) {
        registry.counter(SIGN_INS, "outcome", event.code()).increment();
    }

    void signedOut(@Observes @Priority(1) SfAuthEvent.SignedOut event) {
        registry.counter("sf.auth.sign.outs").increment();
    }

    void rejected(@Observes CookieRejected event) {
        registry.counter("sf.auth.cookies.rejected", "reason", tag(event.reason()))
                .increment();
    }

    void validated(@Observes ValidateCall call) {
        registry.timer("sf.auth.validate", "outcome", tag(call.verdict())).record(call.nanos(), TimeUnit.NANOSECONDS);
    }

    void stored(@Observes StoreCall call) {
        registry.timer(
                        "sf.auth.store",
                        "operation",
                        call.operation(),
                        "outcome",
                        call.succeeded() ? "success" : "failure")
                .record(call.nanos(), TimeUnit.NANOSECONDS);
    }

    void tokenIssued(@Observes TokenEvent.Issued event) {
        registry.counter("sf.auth.tokens.issued").increment();
    }

    void tokenRevoked(@Observes TokenEvent.Revoked event) {
        registry.counter("sf.auth.tokens.revocations").increment();
    }

    void tokenAccepted(@Observes TokenEvent.Accepted event) {
        registry.counter(TOKENS, "kind", event.kind(), "outcome", "accepted").increment();
    }

    void tokenRefused(@Observes TokenEvent.Refused event) {
        registry.counter(TOKENS, "kind", event.kind(), "outcome", event.reason())
                .increment();
    }

    private static String tag(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }
}
