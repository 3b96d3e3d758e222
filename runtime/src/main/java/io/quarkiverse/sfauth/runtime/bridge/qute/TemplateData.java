package io.quarkiverse.sfauth.runtime.bridge.qute;

import io.quarkiverse.sfauth.SfSession;
import io.quarkus.qute.EngineBuilder;
import io.quarkus.qute.NamespaceResolver;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/**
 * Lets a Qute template, which cannot name a class, read session data as maps and lists: {@code {sfData:cart.items}}.
 */
@Singleton
public final class TemplateData {
    void register(@Observes EngineBuilder engine, SfSession session) {
        engine.addNamespaceResolver(NamespaceResolver.builder("sfData")
                .resolve(expression ->
                        session.get(expression.getName(), Object.class).orElse(null))
                .build());
    }
}
