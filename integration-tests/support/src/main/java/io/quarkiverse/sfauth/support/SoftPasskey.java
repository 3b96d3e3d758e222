package io.quarkiverse.sfauth.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.security.Signature;
import java.util.Base64;
import java.util.HexFormat;
import java.util.UUID;

/** An ES256 passkey with no counter, as synced ones are, for tests without a browser. It answers a page's challenge. */
public final class SoftPasskey {
    private static final HexFormat HEX = HexFormat.of();

    private final String id = UUID.randomUUID().toString().replace("-", "");
    private final KeyPair keys;

    public SoftPasskey() throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(256);
        keys = generator.generateKeyPair();
    }

    /** The form that adds this passkey, as names and values. */
    public String[] create(Answer page, String origin) throws GeneralSecurityException {
        String encoded = HEX.formatHex(keys.getPublic().getEncoded());
        String point = encoded.substring(encoded.length() - 128);
        String coseKey = "a5010203262001215820" + point.substring(0, 64) + "225820" + point.substring(64);
        String data = authenticatorData("41") + "00".repeat(16) + "0010" + id + coseKey;
        // CBOR for {fmt: "none", attStmt: {}, authData: data}.
        String attestation = "a363666d74646e6f6e656761747453746d74a068617574684461746158"
                + HEX.toHexDigits((byte) (data.length() / 2)) + data;
        return new String[] {
            "ticket", challengeIn(page),
            "clientDataJSON", text(clientData("create", page, origin)),
            "attestationObject", text(HEX.parseHex(attestation))
        };
    }

    /** The form that uses it. */
    public String[] get(Answer page, String origin) throws GeneralSecurityException {
        byte[] data = HEX.parseHex(authenticatorData("01"));
        byte[] clientData = clientData("get", page, origin);
        Signature signature = Signature.getInstance("SHA256withECDSA");
        signature.initSign(keys.getPrivate());
        signature.update(data);
        signature.update(MessageDigest.getInstance("SHA-256").digest(clientData));
        return new String[] {
            "ticket", challengeIn(page),
            "id", text(HEX.parseHex(id)),
            "clientDataJSON", text(clientData),
            "authenticatorData", text(data),
            "signature", text(signature.sign())
        };
    }

    private static String authenticatorData(String flags) throws GeneralSecurityException {
        return HEX.formatHex(MessageDigest.getInstance("SHA-256").digest("localhost".getBytes(UTF_8))) + flags
                + "00000000";
    }

    private static byte[] clientData(String type, Answer page, String origin) {
        return "{\"type\":\"webauthn.%s\",\"challenge\":\"%s\",\"origin\":\"%s\"}"
                .formatted(type, challengeIn(page), origin)
                .getBytes(UTF_8);
    }

    private static String challengeIn(Answer page) {
        return AccountForms.all(page, "challenge&quot;:&quot;([\\w-]+)").get(0);
    }

    private static String text(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }
}
