package io.quarkiverse.sfauth.runtime.bridge.accesslog;

import io.quarkiverse.sfauth.runtime.feature.audit.CallbackKeys;
import io.quarkus.arc.Arc;
import io.quarkus.arc.ArcContainer;
import io.quarkus.vertx.http.runtime.attribute.ExchangeAttribute;
import io.quarkus.vertx.http.runtime.attribute.ExchangeAttributeBuilder;
import io.quarkus.vertx.http.runtime.attribute.QueryParameterAttribute;
import io.quarkus.vertx.http.runtime.attribute.QueryStringAttribute;
import io.quarkus.vertx.http.runtime.attribute.ReadOnlyAttributeException;
import io.quarkus.vertx.http.runtime.attribute.RequestLineAttribute;
import io.quarkus.vertx.http.runtime.attribute.RequestURLAttribute;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Stands in for each token of the log's pattern that shows the query. Quarkus loads it only if the log is on. */
public final class KeylessUrls implements ExchangeAttributeBuilder {
    @Override
    public String name() {
        return "URLs without sf-auth's keys";
    }

    @Override
    public int priority() {
        return 1;
    }

    @Override
    public @Nullable ExchangeAttribute build(String token) {
        if (token.matches("(?i)%\\{<?q,key}")) {
            return new Keyless(new QueryParameterAttribute.Builder().build(token), key -> CallbackKeys.HIDDEN);
        }
        return Stream.of(
                        new RequestLineAttribute.Builder(),
                        new RequestURLAttribute.Builder(),
                        new QueryStringAttribute.Builder())
                .map(builder -> builder.build(token))
                .filter(Objects::nonNull)
                .map(shown -> new Keyless(shown, CallbackKeys::hide))
                .findFirst()
                .orElse(null);
    }

    private record Keyless(ExchangeAttribute shown, UnaryOperator<String> hide) implements ExchangeAttribute {
        @Override
        public @Nullable String readAttribute(RoutingContext context) {
            String text = shown.readAttribute(context);
            return text != null && isCallback(context.request()) ? hide.apply(text) : text;
        }

        @Override
        public void writeAttribute(RoutingContext context, String value) throws ReadOnlyAttributeException {
            shown.writeAttribute(context, value);
        }

        private static boolean isCallback(HttpServerRequest request) {
            ArcContainer beans = request.query() == null ? null : Arc.container();
            CallbackKeys keys =
                    beans == null ? null : beans.instance(CallbackKeys.class).get();
            return keys != null && keys.isCallback(request.path(), request.query());
        }
    }
}
