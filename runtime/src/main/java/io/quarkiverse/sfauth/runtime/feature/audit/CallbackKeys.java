package io.quarkiverse.sfauth.runtime.feature.audit;

import io.quarkiverse.sfauth.runtime.core.config.RouteSettings;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes the provider's one-time key out of a URL that is about to be recorded. */
@Singleton
public final class CallbackKeys {
    public static final String HIDDEN = "REDACTED";

    /** To the end of the query, since a decoded key may hold any character. */
    private static final Pattern KEY = Pattern.compile("(?s)(?<![^?&])key=.*?(?= HTTP/\\S+$|$)");

    private final List<String> callbacks;

    CallbackKeys(Settings settings) {
        RouteSettings routes = settings.routes();
        this.callbacks = routes.sections().stream()
                .flatMap(section -> routes.pathsOf(section.callbackPath()).stream())
                .toList();
    }

    /** Also at a wrong path, as behind a proxy that is set up badly: that key is still unspent. */
    public boolean isCallback(@Nullable String path, @Nullable String query) {
        return query != null
                && query.contains("key=")
                && ((query.contains("user_id=") && query.contains("username="))
                        || (path != null && callbacks.stream().anyMatch(path::contains)));
    }

    /** For a callback's query, URL or request line. */
    public static String hide(String text) {
        return KEY.matcher(text).replaceFirst("key=" + HIDDEN);
    }
}
