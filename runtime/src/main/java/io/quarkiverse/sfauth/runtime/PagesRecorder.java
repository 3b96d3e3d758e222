package io.quarkiverse.sfauth.runtime;

import io.quarkiverse.sfauth.runtime.core.reply.Assets;
import io.quarkiverse.sfauth.runtime.core.reply.Documents;
import io.quarkiverse.sfauth.runtime.core.reply.Messages;
import io.quarkiverse.sfauth.runtime.core.reply.Texts;
import io.quarkiverse.sfauth.runtime.core.signin.OwnRoutes;
import io.quarkus.arc.Arc;
import io.quarkus.runtime.RuntimeValue;
import io.quarkus.runtime.annotations.Recorder;
import io.vertx.ext.web.Router;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/** Wires the built-in pages. */
@Recorder
public class PagesRecorder {
    /** Takes the language tags, the default first, and the texts of each. */
    public Supplier<Messages> messages(List<String> languages, Map<String, Map<String, String>> texts) {
        return () -> new Messages(languages.stream()
                .map(tag -> new Texts(Locale.forLanguageTag(tag), Map.copyOf(Objects.requireNonNull(texts.get(tag)))))
                .toList());
    }

    public void addAssetRoute(RuntimeValue<Router> router) {
        // Now, so that a bad setting stops the start.
        Arc.requireContainer().select(Documents.class).get();
        Assets assets = Arc.requireContainer().select(Assets.class).get();
        OwnRoutes.earlyBelow(router.getValue(), assets.folder()).handler(assets::serve);
    }
}
