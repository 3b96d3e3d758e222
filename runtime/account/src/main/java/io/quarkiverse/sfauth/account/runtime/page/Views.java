package io.quarkiverse.sfauth.account.runtime.page;

import io.quarkiverse.sfauth.account.runtime.config.AccountPath;
import io.quarkiverse.sfauth.runtime.core.reply.Assets;
import io.quarkiverse.sfauth.runtime.core.reply.Content;
import io.quarkiverse.sfauth.runtime.core.reply.Documents;
import io.quarkiverse.sfauth.runtime.core.reply.Pages;
import io.quarkiverse.sfauth.runtime.core.reply.Reply;
import io.quarkus.qute.Engine;
import io.quarkus.qute.HtmlEscaper;
import io.quarkus.qute.Mapper;
import io.quarkus.qute.Template;
import io.quarkus.qute.Variant;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Renders the templates, with an engine of our own. Their data are maps and lists, so nothing needs reflection. */
@Singleton
public final class Views {
    public static final String FOLDER = "/io/quarkiverse/sfauth/account/";
    private static final String STYLE = FOLDER + "account.css";
    private static final String SCRIPT = FOLDER + "account.js";

    private final Engine engine = Engine.builder()
            .addDefaults()
            .addResultMapper(new HtmlEscaper(List.of(Variant.TEXT_HTML)))
            .strictRendering(true)
            .removeStandaloneLines(true)
            .build();
    private final Map<String, Template> templates = new ConcurrentHashMap<>();
    private final Documents documents;
    private final Assets assets;

    Views(Documents documents, Assets assets) {
        this.documents = documents;
        this.assets = assets;
        assets.add(STYLE);
        assets.add(SCRIPT);
    }

    /** Takes names and values in turn. A template reads null and the empty text as false. */
    static Map<String, Object> data(@Nullable Object... namesAndValues) {
        Map<String, Object> data = new HashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            data.put(String.valueOf(namesAndValues[i]), Objects.requireNonNullElse(namesAndValues[i + 1], ""));
        }
        return data;
    }

    Reply show(Visit visit, int status, String name, String titleKey, Map<String, Object> data) {
        Map<String, Object> all = new HashMap<>(data);
        all.put("t", new Mapper() {
            @Override
            public Object get(String key) {
                return visit.text(key);
            }
        });
        all.put("accountUrl", visit.url(AccountPath.ACCOUNT));
        all.put("target", Objects.requireNonNullElse(visit.target(), ""));
        String head = Pages.SAME_ORIGIN_REFERRER + assets.tag(visit.app(), STYLE) + assets.tag(visit.app(), SCRIPT);
        String html = templates.computeIfAbsent(name, this::parse).render(all);
        return documents.page(visit.context(), visit.app(), status, new Content(visit.text(titleKey), html, head));
    }

    private Template parse(String name) {
        return engine.parse(Assets.read(FOLDER + name + ".html"), Variant.forContentType(Variant.TEXT_HTML), name);
    }
}
