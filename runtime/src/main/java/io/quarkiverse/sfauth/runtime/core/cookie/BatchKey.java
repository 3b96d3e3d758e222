package io.quarkiverse.sfauth.runtime.core.cookie;

import java.security.GeneralSecurityException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** An AES-256-GCM key that one process derived for a batch of values. */
final class BatchKey {
    static final int NONCE_BYTES = 12;
    static final int TAG_BYTES = 16;

    private final SecretKeySpec key;

    // One cipher for each key and thread: making one, or changing its key, costs more than opening a cookie.
    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<Cipher> ciphers = new ThreadLocal<>();

    BatchKey(SecretKeySpec key) {
        this.key = key;
    }

    /** This thread's cipher, set up with the nonce that starts at {@code nonceAt}. */
    Cipher cipher(int mode, byte[] value, int nonceAt) throws GeneralSecurityException {
        Cipher cipher = ciphers.get();
        if (cipher == null) {
            cipher = Cipher.getInstance("AES/GCM/NoPadding");
            ciphers.set(cipher);
        }
        cipher.init(mode, key, new GCMParameterSpec(TAG_BYTES * Byte.SIZE, value, nonceAt, NONCE_BYTES));
        return cipher;
    }
}
