package io.quarkiverse.sfauth.runtime.feature.paseto;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkiverse.sfauth.runtime.feature.paseto.InvalidPaseto.Reason;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.MessageDigest;
import java.security.PublicKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.spec.MGF1ParameterSpec;
import java.security.spec.PSSParameterSpec;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.ChaCha20ParameterSpec;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** Finds the payload of a token that one of the keys of its own version and purpose has signed or encrypted. */
final class Opener {
    private static final int ED25519_BYTES = 64;
    private static final int RSA_BYTES = 256;
    private static final PSSParameterSpec PSS =
            new PSSParameterSpec("SHA-384", "MGF1", MGF1ParameterSpec.SHA384, 48, 1);

    private final Map<PasetoKind, List<Key>> keys;
    private final @Nullable Primitives primitives;

    Opener(Map<PasetoKind, List<Key>> keys, @Nullable Primitives primitives) {
        this.keys = keys;
        this.primitives = primitives;
    }

    /** Only version 4 has an implicit assertion. */
    byte[] open(Frame frame, byte[] implicit) throws InvalidPaseto {
        List<Key> candidates = keys.getOrDefault(frame.kind(), List.of());
        for (Key key : candidates) {
            try {
                byte[] payload = switch (frame.kind()) {
                    case V4_PUBLIC ->
                        verify(frame, key, Signature.getInstance("Ed25519"), ED25519_BYTES, frame.footer(), implicit);
                    case V2_PUBLIC ->
                        verify(frame, key, Signature.getInstance("Ed25519"), ED25519_BYTES, frame.footer());
                    case V1_PUBLIC -> verify(frame, key, rsa(), RSA_BYTES, frame.footer());
                    case V4_LOCAL -> decryptV4(frame, key.getEncoded(), implicit);
                    case V2_LOCAL -> decryptV2(frame, key.getEncoded());
                };
                if (payload != null) {
                    return payload;
                }
            } catch (SignatureException | AEADBadTagException notThisKey) {
                // The next may fit.
            } catch (GeneralSecurityException e) {
                throw new IllegalStateException(
                        "This JDK cannot open " + frame.kind().header(), e);
            }
        }
        throw new InvalidPaseto(candidates.isEmpty() ? Reason.NO_KEY : Reason.NOT_AUTHENTIC);
    }

    private static byte @Nullable [] verify(Frame frame, Key key, Signature signature, int size, byte[]... after)
            throws GeneralSecurityException, InvalidPaseto {
        byte[] message = frame.between(0, size);
        signature.initVerify((PublicKey) key);
        signature.update(frame.authenticated(
                Stream.concat(Stream.of(message), Stream.of(after)).toArray(byte[][]::new)));
        return signature.verify(frame.tail(size)) ? message : null;
    }

    private static Signature rsa() throws GeneralSecurityException {
        Signature signature = Signature.getInstance("RSASSA-PSS");
        signature.setParameter(PSS);
        return signature;
    }

    /** The body is a nonce of 32 bytes, the ciphertext, and a tag of 32. */
    private byte @Nullable [] decryptV4(Frame frame, byte[] key, byte[] implicit)
            throws GeneralSecurityException, InvalidPaseto {
        byte[] ciphertext = frame.between(32, 32);
        byte[] nonce = frame.head(32);
        byte[] tag = primitives()
                .blake2b(
                        derive(key, 32, "paseto-auth-key-for-aead", nonce),
                        32,
                        frame.authenticated(nonce, ciphertext, frame.footer(), implicit));
        if (!MessageDigest.isEqual(tag, frame.tail(32))) {
            return null;
        }
        byte[] keyAndNonce = derive(key, 56, "paseto-encryption-key", nonce);
        byte[] longNonce = Arrays.copyOfRange(keyAndNonce, 32, 56);
        Cipher cipher = Cipher.getInstance("ChaCha20");
        cipher.init(
                Cipher.DECRYPT_MODE,
                subkey(Arrays.copyOf(keyAndNonce, 32), longNonce),
                new ChaCha20ParameterSpec(subnonce(longNonce), 0));
        return cipher.doFinal(ciphertext);
    }

    /** The body is a nonce of 24 bytes, the ciphertext, and a tag of 16. */
    private byte[] decryptV2(Frame frame, byte[] key) throws GeneralSecurityException, InvalidPaseto {
        byte[] ciphertext = frame.between(24, 16);
        byte[] nonce = frame.head(24);
        Cipher cipher = Cipher.getInstance("ChaCha20-Poly1305");
        cipher.init(Cipher.DECRYPT_MODE, subkey(key, nonce), new IvParameterSpec(subnonce(nonce)));
        cipher.updateAAD(frame.authenticated(nonce, frame.footer()));
        return cipher.doFinal(frame.tail(ciphertext.length + 16));
    }

    private byte[] derive(byte[] key, int size, String label, byte[] nonce) {
        return primitives()
                .blake2b(
                        key,
                        size,
                        ByteBuffer.allocate(label.length() + nonce.length)
                                .put(label.getBytes(UTF_8))
                                .put(nonce)
                                .array());
    }

    /** XChaCha20 is ChaCha20 with this key and the nonce below. */
    private Key subkey(byte[] key, byte[] longNonce) {
        return new SecretKeySpec(primitives().hChaCha20(key, longNonce), "ChaCha20");
    }

    private static byte[] subnonce(byte[] longNonce) {
        return ByteBuffer.allocate(12).putInt(0).put(longNonce, 16, 8).array();
    }

    private Primitives primitives() {
        return Objects.requireNonNull(primitives, "The settings refuse a local key without Bouncy Castle");
    }
}
