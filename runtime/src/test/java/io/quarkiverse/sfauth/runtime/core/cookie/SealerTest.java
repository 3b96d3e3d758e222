package io.quarkiverse.sfauth.runtime.core.cookie;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;

class SealerTest {
    private static final String SEED = "20261221";
    private static final String ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_=+/ ";

    private final Sealer sealer = new Sealer(List.of("new", "old"));

    @Property(seed = SEED, tries = 300)
    void sealedValuesRoundTrip(
            @ForAll Purpose purpose, @ForAll String context, @ForAll long number, @ForAll String text) {
        byte[] plain = new FieldWriter().number(number).text(text).toBytes();
        String sealed = sealer.seal(purpose, context, plain);
        assertThat(sealed).matches("[\\w-]+").hasSize(Sealer.sealedChars(plain.length));
        FieldReader fields = ((Opening.Opened) new Sealer(List.of("new")).open(purpose, context, sealed)).fields();
        assertThat(fields.number()).isEqualTo(number);
        assertThat(fields.text()).isEqualTo(text);
        assertThat(fields.hasMore()).isFalse();
    }

    @Property(seed = SEED, tries = 12)
    void noAlteredValueOpens(@ForAll @Size(max = 12) byte[] plain) {
        String sealed = sealer.seal(Purpose.SESSION, "", plain);
        for (int at = 0; at <= sealed.length(); at++) {
            String head = sealed.substring(0, at);
            String tail = sealed.substring(Math.min(at + 1, sealed.length()));
            Stream.concat(
                            Stream.of(head, head + tail, sealed + "=="),
                            ALPHABET.chars().mapToObj(c -> head + (char) c + tail))
                    .filter(altered -> !altered.equals(sealed))
                    .forEach(altered -> assertThat(sealer.open(Purpose.SESSION, "", altered))
                            .as(altered)
                            .isInstanceOf(Opening.Refused.class));
        }
    }

    @Property(seed = SEED)
    void aValueOpensOnlyForItsPurposeAndContext(@ForAll Purpose sealedAs, @ForAll Purpose openedAs) {
        String sealed = sealer.seal(sealedAs, "a", new byte[0]);
        assertThat(sealer.open(openedAs, "a", sealed) instanceof Opening.Opened).isEqualTo(sealedAs == openedAs);
        assertThat(sealer.open(openedAs, "b", sealed)).isEqualTo(Opening.Refused.DAMAGED);
    }

    @Property(seed = SEED, tries = 300)
    void noHeaderHidesOurCookieOrOpensAsOne(@ForAll byte[] input) {
        CookieFuzzer.fuzzerTestOneInput(input);
    }

    @Example
    void everyListedKeyOpensAndNoOther() {
        String sealed = new Sealer(List.of("old", "new")).seal(Purpose.SESSION, "", new byte[0]);
        assertThat(((Opening.Opened) sealer.open(Purpose.SESSION, "", sealed)).oldKey())
                .isTrue();
        assertThat(new Sealer(List.of("new")).open(Purpose.SESSION, "", sealed)).isEqualTo(Opening.Refused.UNKNOWN_KEY);
    }

    @Example
    void aDerivedKeySealsOnlyItsBatch() {
        Sealer smallBatches = new Sealer(List.of("new"), 3);
        List<String> values = Stream.generate(() -> smallBatches.seal(Purpose.SESSION, "", new byte[0]))
                .limit(3000)
                .toList();
        assertThat(values)
                .doesNotHaveDuplicates()
                .allMatch(value -> sealer.open(Purpose.SESSION, "", value) instanceof Opening.Opened);
        assertThat(values.stream().map(value -> value.substring(0, 28)).distinct())
                .hasSize(1000);
    }

    @Example
    void theFormatIsTheDocumentedOne() throws GeneralSecurityException {
        byte[] value = Base64.getUrlDecoder().decode(sealer.seal(Purpose.DATA, "id", "plain".getBytes(UTF_8)));
        byte[] extracted = hmac("quarkus-sf-auth".getBytes(UTF_8), "new");
        assertThat(value[0]).isOne();
        assertThat(hmac(extracted, "key-id\1")).startsWith(Arrays.copyOfRange(value, 1, 5));

        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        byte[] key = hmac(extracted, "cookie-key" + new String(value, 5, 16, ISO_8859_1) + "\1");
        cipher.init(Cipher.DECRYPT_MODE, new SecretKeySpec(key, "AES"), new GCMParameterSpec(128, value, 21, 12));
        cipher.updateAAD(value, 0, 21);
        cipher.updateAAD("\3id".getBytes(UTF_8));
        assertThat(cipher.doFinal(value, 33, value.length - 33)).asString(UTF_8).isEqualTo("plain");
    }

    private static byte[] hmac(byte[] key, String message) throws GeneralSecurityException {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(key, "HmacSHA256"));
        return mac.doFinal(message.getBytes(ISO_8859_1));
    }
}
