package io.quarkiverse.sfauth.runtime.bridge.bouncycastle;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkiverse.sfauth.runtime.feature.paseto.Primitives;
import jakarta.inject.Singleton;
import java.util.stream.IntStream;
import org.bouncycastle.crypto.digests.Blake2bDigest;
import org.bouncycastle.crypto.engines.ChaChaEngine;
import org.bouncycastle.util.Arrays;
import org.bouncycastle.util.Pack;

/** Through Bouncy Castle's own classes, so that no security provider need be installed. */
@Singleton
public final class BouncyPrimitives implements Primitives {
    @Override
    public byte[] blake2b(byte[] key, int size, byte[] message) {
        Blake2bDigest digest = new Blake2bDigest(key, size, null, null);
        byte[] hash = new byte[size];
        digest.update(message, 0, message.length);
        digest.doFinal(hash, 0);
        return hash;
    }

    /** Bouncy Castle offers only ChaCha's block function. HChaCha20 is its first and last row, without the input that it adds at the end. */
    @Override
    public byte[] hChaCha20(byte[] key, byte[] nonce) {
        int[] input = Pack.littleEndianToInt(Arrays.concatenate("expand 32-byte k".getBytes(UTF_8), key, nonce), 0, 16);
        int[] block = new int[16];
        ChaChaEngine.chachaCore(20, input, block);
        return Pack.intToLittleEndian(IntStream.of(0, 1, 2, 3, 12, 13, 14, 15)
                .map(at -> block[at] - input[at])
                .toArray());
    }
}
