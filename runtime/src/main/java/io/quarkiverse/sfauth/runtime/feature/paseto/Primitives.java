package io.quarkiverse.sfauth.runtime.feature.paseto;

/** What {@code local} tokens need and the JDK lacks. There is such a bean only beside Bouncy Castle. */
public interface Primitives {
    /** Keyed BLAKE2b with a digest of so many bytes. */
    byte[] blake2b(byte[] key, int size, byte[] message);

    /** HChaCha20 of the first 16 bytes of the nonce. */
    byte[] hChaCha20(byte[] key, byte[] nonce);
}
