package io.quarkiverse.sfauth.runtime.core.reply;

import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Picks a request's language among those that the build has gathered. */
public final class Messages {
    private static final int MAX_HEADER_CHARS = 512;

    private final List<Texts> offered;

    /** The first language is for those who accept none of them. */
    public Messages(List<Texts> offered) {
        this.offered = List.copyOf(offered);
    }

    public Texts of(HttpServerRequest request) {
        String header = request.getHeader(HttpHeaders.ACCEPT_LANGUAGE);
        if (header == null || offered.size() == 1 || header.length() > MAX_HEADER_CHARS) {
            return offered.get(0);
        }
        try {
            return Locale.LanguageRange.parse(header).stream()
                    .filter(range -> range.getWeight() > 0)
                    .flatMap(range -> closestTo(range).stream())
                    .findFirst()
                    .orElse(offered.get(0));
        } catch (IllegalArgumentException | IndexOutOfBoundsException malformed) {
            return offered.get(0);
        }
    }

    /** For de-CH: de-CH, then de, then any other German. */
    private Optional<Texts> closestTo(Locale.LanguageRange range) {
        Locale best = Locale.lookup(
                List.of(range), offered.stream().map(Texts::locale).toList());
        String language = Locale.forLanguageTag(range.getRange()).getLanguage();
        return offered.stream()
                .filter(texts -> best != null
                        ? texts.locale().equals(best)
                        : texts.locale().getLanguage().equals(language))
                .findFirst();
    }
}
