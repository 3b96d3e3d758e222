package io.quarkiverse.sfauth.runtime.http;

import io.quarkiverse.sfauth.SfSession;
import io.quarkus.qute.TemplateExtension;
import org.jspecify.annotations.Nullable;

/** Lets a Qute template, which cannot name a class, read session data: {@code {inject:sfSession.data('cart').get('items')}}. */
@TemplateExtension
public final class SessionTemplateExtension {
    private SessionTemplateExtension() {}

    /** The value as maps, lists, strings, numbers and booleans; null if there is none. */
    public static @Nullable Object data(SfSession session, String name) {
        return session.get(name, Object.class).orElse(null);
    }
}
