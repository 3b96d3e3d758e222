package io.quarkiverse.sfauth.runtime.bridge.otel;

import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.trace.ReadWriteSpan;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.SpanProcessor;
import io.quarkiverse.sfauth.runtime.feature.audit.CallbackKeys;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;

/** Takes the key out of a callback's span as it starts, so that it is gone whoever answers the request. */
@Singleton
public final class KeylessSpans implements SpanProcessor {
    private static final AttributeKey<String> PATH = AttributeKey.stringKey("url.path");
    private static final AttributeKey<String> QUERY = AttributeKey.stringKey("url.query");

    /** OpenTelemetry starts before the settings are read. */
    private final Instance<CallbackKeys> keys;

    KeylessSpans(Instance<CallbackKeys> keys) {
        this.keys = keys;
    }

    @Override
    public void onStart(Context parent, ReadWriteSpan span) {
        String query = span.getAttribute(QUERY);
        if (query != null && keys.get().isCallback(span.getAttribute(PATH), query)) {
            span.setAttribute(QUERY, CallbackKeys.hide(query));
        }
    }

    @Override
    public boolean isStartRequired() {
        return true;
    }

    @Override
    public void onEnd(ReadableSpan span) {}

    @Override
    public boolean isEndRequired() {
        return false;
    }
}
