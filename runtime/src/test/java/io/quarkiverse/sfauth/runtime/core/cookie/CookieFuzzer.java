package io.quarkiverse.sfauth.runtime.core.cookie;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;

/** A Jazzer target, and the rule that the property tests check: whatever a client sends, only what we sealed opens. */
public final class CookieFuzzer {
    private static final Sealer SEALER = new Sealer(List.of("the first key", "the second key"));

    private CookieFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        String text = new String(input, ISO_8859_1);
        for (CookieHeader.Cookie cookie : CookieHeader.startingWith("s", List.of(text))) {
            assertThat(SEALER.open(Purpose.SESSION, "", cookie.value())).isInstanceOf(Opening.Refused.class);
        }

        String sealed = SEALER.seal(
                Purpose.DATA,
                "context",
                new FieldWriter()
                        .text(text.substring(0, Math.min(text.length(), 1000)))
                        .toBytes());
        assertThat(CookieHeader.startingWith("ours", List.of(text + "; ours=" + sealed + ";" + text)))
                .contains(new CookieHeader.Cookie("ours", sealed));
        Opening.Opened opened = (Opening.Opened) SEALER.open(Purpose.DATA, "context", sealed);
        assertThat(text).startsWith(opened.fields().text());

        // The input as a change to a real value, so that the search gets past the version and the key id.
        if (input.length > 1) {
            int at = Math.floorMod(input[0], sealed.length());
            String altered = sealed.substring(0, at)
                    + text.substring(1)
                    + sealed.substring(Math.min(sealed.length(), at + input.length - 1));
            assertThat(SEALER.open(Purpose.DATA, "context", altered) instanceof Opening.Opened)
                    .isEqualTo(altered.equals(sealed));
        }
    }
}
