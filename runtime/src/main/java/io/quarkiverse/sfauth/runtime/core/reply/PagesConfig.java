package io.quarkiverse.sfauth.runtime.core.reply;

import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.smallrye.config.ConfigMapping;
import java.util.Optional;

/** The look of the built-in pages. */
@ConfigMapping(prefix = "quarkus.sf-auth.pages")
@ConfigRoot(phase = ConfigPhase.RUN_TIME)
public interface PagesConfig {
    /**
     * A style sheet that every built-in page loads after its own: one of the app's paths, or a full URL. Visitors with no
     * session must be able to load it.
     */
    Optional<String> stylesheet();
}
