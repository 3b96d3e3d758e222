package io.quarkiverse.sfauth.runtime.feature.paseto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.sfauth.runtime.core.config.TestSettings;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class PasetoKeysTest {
    private static final HexFormat HEX = HexFormat.of();

    private static KeyPair pair(String algorithm, int bits) throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm);
        generator.initialize(bits);
        return generator.generateKeyPair();
    }

    private static byte[] last(int count, Key key) {
        return Arrays.copyOfRange(key.getEncoded(), key.getEncoded().length - count, key.getEncoded().length);
    }

    private static String url(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }

    private static String pem(String kind, byte[] der) {
        return "-----BEGIN " + kind + " KEY-----\n" + Base64.getMimeEncoder().encodeToString(der) + "\n-----END " + kind
                + " KEY-----\n";
    }

    @Test
    void everyFormOfAKeyIsTheSameKey() throws GeneralSecurityException {
        Key ed = pair("Ed25519", 255).getPublic();
        Key rsa = pair("RSA", 2048).getPublic();
        PasetoSettings settings = TestSettings.paseto(
                "QUARKUS_SF_AUTH_PASETO_V4_PUBLIC="
                        + String.join(
                                ", ",
                                "k4.public." + url(last(32, ed)),
                                HEX.withUpperCase().formatHex(last(32, ed)),
                                pem("PUBLIC", ed.getEncoded())),
                "paseto.v1-public="
                        + String.join(
                                ",",
                                "k1.public." + url(rsa.getEncoded()),
                                "k1.public." + url(last(270, rsa)),
                                pem("PUBLIC", rsa.getEncoded()),
                                pem("RSA PUBLIC", last(270, rsa))));

        assertThat(settings.keys().get(PasetoKind.V4_PUBLIC)).containsExactly(ed, ed, ed);
        assertThat(settings.keys().get(PasetoKind.V1_PUBLIC)).containsExactly(rsa, rsa, rsa, rsa);
    }

    @Test
    void aBadKeyNamesItsSettingAndIsNotPrinted() throws GeneralSecurityException {
        KeyPair ed = pair("Ed25519", 255);
        byte[] bare = last(32, ed.getPublic());
        for (String line : List.of(
                "v4-public=k2.public." + url(bare),
                "v4-public=k4.local." + url(bare),
                "v4-local=k4.public." + url(bare),
                "v2-local=k4.local." + url(bare),
                "v4-public=k4.secret." + url(new byte[64]),
                "v4-public=" + pem("PRIVATE", ed.getPrivate().getEncoded()),
                "v4-public=" + HEX.formatHex(bare).repeat(2),
                "v2-public=" + "00".repeat(32),
                "v2-public=01" + "00".repeat(30) + "80",
                "v2-public=02" + "00".repeat(31),
                "v4-local=" + "ab".repeat(31),
                "v4-local=my s3cr3t pass phrase",
                "v1-public=" + HEX.formatHex(bare),
                "v1-public=" + pem("PUBLIC", pair("RSA", 1024).getPublic().getEncoded()))) {
            String[] parts = line.split("=", 2);
            assertThatThrownBy(() -> TestSettings.of("paseto." + line))
                    .as(line)
                    .hasMessageStartingWith("quarkus.sf-auth.paseto." + parts[0] + " cannot use key 1")
                    .hasMessageNotContaining(parts[1].substring(10))
                    .hasNoCause();
        }
        assertThatThrownBy(() -> TestSettings.of(
                        "paseto.v4-public=" + HEX.formatHex(bare), "paseto.v2-local=" + HEX.formatHex(bare)))
                .hasMessageContaining("v2-local has one of the public keys");
    }

    @Test
    void anEmptyAudienceDoesNotMeanAny() {
        assertThatThrownBy(() -> TestSettings.of("paseto.v4-local=" + "ab".repeat(32), "paseto.audience="))
                .hasMessageContaining("paseto.audience is required");
    }

    @Test
    void aPemKeepsWorkingWithWhatAnEnvFileDoesToIt() throws GeneralSecurityException {
        Key ed = pair("Ed25519", 255).getPublic();
        Key rsa = pair("RSA", 2048).getPublic();
        String escaped = pem("PUBLIC", ed.getEncoded()).replace("\n", "\\n");
        PasetoSettings settings = TestSettings.paseto(
                "QUARKUS_SF_AUTH_PASETO_V4_PUBLIC=" + escaped + ",\"" + escaped + "\"," + escaped.replace("\\", "\\\\"),
                "QUARKUS_SF_AUTH_PASETO_V2_PUBLIC_0_=" + escaped,
                "QUARKUS_BILLING_KEY="
                        + pem("PUBLIC", rsa.getEncoded()).replace("\n", "\\n").replace("\r", "\\r"),
                "paseto.v1-public=${QUARKUS_BILLING_KEY}");

        assertThat(settings.keys().get(PasetoKind.V4_PUBLIC)).containsExactly(ed, ed, ed);
        assertThat(settings.keys().get(PasetoKind.V2_PUBLIC)).containsExactly(ed);
        assertThat(settings.keys().get(PasetoKind.V1_PUBLIC)).containsExactly(rsa);
    }
}
