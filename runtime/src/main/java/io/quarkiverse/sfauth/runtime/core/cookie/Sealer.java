package io.quarkiverse.sfauth.runtime.core.cookie;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkiverse.sfauth.runtime.core.config.Lazy;
import io.quarkiverse.sfauth.runtime.core.cookie.Opening.Opened;
import io.quarkiverse.sfauth.runtime.core.cookie.Opening.Refused;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import org.jspecify.annotations.Nullable;

/**
 * Seals bytes into a cookie value with AES-256-GCM, and opens them. It hides a value and detects any change to it; it
 * does not hide the length or stop a replay.
 *
 * <p>A value is the unpadded base64url of: version (1 byte), key id (4), salt (16), nonce (12), ciphertext, tag (16).
 * The AES key comes from a secret and the salt. Each process draws its own salt, and a new one after 2^24 values, so no
 * key comes near GCM's bound of 2^32 random nonces, whatever the traffic.
 */
public final class Sealer {
    /** The most that a browser keeps in one cookie. */
    public static final int MAX_CHARS = 4096;

    public static final int ID_CHARS = 22;

    private static final byte VERSION = 1;
    private static final int KEY_ID_AT = 1;
    private static final int SALT_AT = 5;
    private static final int NONCE_AT = 21;
    private static final int BODY_AT = NONCE_AT + BatchKey.NONCE_BYTES;
    private static final int OVERHEAD_BYTES = BODY_AT + BatchKey.TAG_BYTES;
    private static final int VALUES_PER_KEY = 1 << 24;
    private static final int MAX_CACHED_KEYS = 512;

    private record Header(int keyId, long saltHigh, long saltLow) {}

    private record Batch(Header header, BatchKey key) {}

    /** Deriving them loads the JDK's providers, which the start can do without. */
    private final Lazy<List<MasterKey>> masters;

    private final SecureRandom random = new SecureRandom();

    private final int valuesPerKey;

    private final Map<Header, BatchKey> provenKeys = new ConcurrentHashMap<>();
    private @Nullable Batch batch;
    private int leftInBatch;

    /** The first secret seals, and all open. */
    public Sealer(List<String> secrets) {
        this(secrets, VALUES_PER_KEY);
    }

    Sealer(List<String> secrets, int valuesPerKey) {
        this.masters = new Lazy<>(() -> secrets.stream().map(MasterKey::new).toList());
        this.valuesPerKey = valuesPerKey;
    }

    /** The length of the value that sealing so many bytes gives. */
    public static int sealedChars(int plainBytes) {
        return (int) ((((long) plainBytes + OVERHEAD_BYTES) * 4 + 2) / 3);
    }

    /** Seals the bytes so that they open only for the same purpose and context. The context is not stored. */
    public String seal(Purpose purpose, String context, byte[] plain) {
        return Base64Url.encode(sealBytes(purpose, context, plain));
    }

    /** The same for a store, which takes bytes of any length. */
    public byte[] sealBytes(Purpose purpose, String context, byte[] plain) {
        Batch current = nextInBatch();
        Header header = current.header();
        byte[] value = ByteBuffer.allocate(OVERHEAD_BYTES + plain.length)
                .put(VERSION)
                .putInt(header.keyId())
                .putLong(header.saltHigh())
                .putLong(header.saltLow())
                .put(randomBytes(BatchKey.NONCE_BYTES))
                .array();
        try {
            Cipher cipher = current.key().cipher(Cipher.ENCRYPT_MODE, value, NONCE_AT);
            cipher.updateAAD(associatedData(value, purpose, context));
            cipher.doFinal(plain, 0, plain.length, value, BODY_AT);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("AES-GCM is not usable", e);
        }
        return value;
    }

    /** Never throws for what a client may send. */
    public Opening open(Purpose purpose, String context, String sealed) {
        byte[] value = sealed.length() > MAX_CHARS ? null : Base64Url.decode(sealed);
        return value == null ? Refused.DAMAGED : openBytes(purpose, context, value);
    }

    public Opening openBytes(Purpose purpose, String context, byte[] value) {
        if (value.length < OVERHEAD_BYTES || value[0] != VERSION) {
            return Refused.DAMAGED;
        }
        ByteBuffer view = ByteBuffer.wrap(value);
        Header header = new Header(view.getInt(KEY_ID_AT), view.getLong(SALT_AT), view.getLong(SALT_AT + Long.BYTES));
        BatchKey proven = provenKeys.get(header);
        BatchKey key = proven != null ? proven : derive(header.keyId(), value);
        if (key == null) {
            return Refused.UNKNOWN_KEY;
        }
        byte[] plain;
        try {
            Cipher cipher = key.cipher(Cipher.DECRYPT_MODE, value, NONCE_AT);
            cipher.updateAAD(associatedData(value, purpose, context));
            plain = cipher.doFinal(value, BODY_AT, value.length - BODY_AT);
        } catch (AEADBadTagException e) {
            return Refused.DAMAGED;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("AES-GCM is not usable", e);
        }
        // Only a key that opened something is kept, so made-up salts cannot push real ones out.
        if (proven == null) {
            if (provenKeys.size() >= MAX_CACHED_KEYS) {
                provenKeys.clear();
            }
            provenKeys.put(header, key);
        }
        return new Opened(
                new FieldReader(plain, 0),
                header.keyId() != masters.get().get(0).id());
    }

    /** A text's HMAC under each secret, in their order. Only someone who holds a secret can compute its one. */
    public List<byte[]> macs(String text) {
        return masters.get().stream().map(master -> master.mac(text)).toList();
    }

    /** 128 random bits, as {@link #ID_CHARS} characters that are safe in a path or a cookie's name. */
    public String randomId() {
        return Base64Url.encode(randomBytes(16));
    }

    private synchronized Batch nextInBatch() {
        if (batch == null || leftInBatch == 0) {
            MasterKey master = masters.get().get(0);
            byte[] salt = randomBytes(NONCE_AT - SALT_AT);
            ByteBuffer halves = ByteBuffer.wrap(salt);
            Header header = new Header(master.id(), halves.getLong(), halves.getLong());
            batch = new Batch(header, new BatchKey(master.derive(salt)));
            leftInBatch = valuesPerKey;
        }
        leftInBatch--;
        return batch;
    }

    private @Nullable BatchKey derive(int keyId, byte[] value) {
        for (MasterKey master : masters.get()) {
            if (master.id() == keyId) {
                return new BatchKey(master.derive(Arrays.copyOfRange(value, SALT_AT, NONCE_AT)));
            }
        }
        return null;
    }

    private static byte[] associatedData(byte[] value, Purpose purpose, String context) {
        byte[] contextBytes = context.getBytes(UTF_8);
        byte[] data = new byte[NONCE_AT + 1 + contextBytes.length];
        System.arraycopy(value, 0, data, 0, NONCE_AT);
        data[NONCE_AT] = purpose.tag;
        System.arraycopy(contextBytes, 0, data, NONCE_AT + 1, contextBytes.length);
        return data;
    }

    private byte[] randomBytes(int count) {
        byte[] bytes = new byte[count];
        random.nextBytes(bytes);
        return bytes;
    }
}
