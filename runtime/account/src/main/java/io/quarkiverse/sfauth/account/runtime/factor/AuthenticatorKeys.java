package io.quarkiverse.sfauth.account.runtime.factor;

import io.quarkiverse.sfauth.runtime.core.cookie.FieldWriter;
import io.quarkiverse.sfauth.runtime.core.cookie.Opening;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Optional;

/** Makes, seals and opens the keys of authenticator apps. A stored key opens only for its user. */
@Singleton
public final class AuthenticatorKeys {
    private final AccountKeys keys;
    private final SecureRandom random = new SecureRandom();

    AuthenticatorKeys(AccountKeys keys) {
        this.keys = keys;
    }

    /** A new key, sealed for the browser to keep until its user has confirmed it. */
    public String draft(Caller caller) {
        byte[] key = new byte[Totp.KEY_BYTES];
        random.nextBytes(key);
        return seal(draftContext(caller), key);
    }

    /** The draft's key as the user types it. Empty if it does not open. */
    public Optional<String> textOf(Caller caller, String draft) {
        return openDraft(caller, draft).map(Base32.RFC_4648::encode);
    }

    Optional<byte[]> openDraft(Caller caller, String draft) {
        return keys.open(draftContext(caller), draft).map(AuthenticatorKeys::keyIn);
    }

    String sealForStore(String userId, byte[] key) {
        return seal(storeContext(userId), key);
    }

    Optional<byte[]> open(String userId, Credential authenticator) {
        return keys.open(storeContext(userId), authenticator.data()).map(AuthenticatorKeys::keyIn);
    }

    /** Moves the account's authenticator to the first encryption key, if an older one opens it. */
    void reseal(String userId, Account account) {
        account.authenticator()
                .ifPresent(stored -> keys.open(storeContext(userId), stored.data())
                        .filter(Opening.Opened::oldKey)
                        .ifPresent(opened -> account.replace(stored.withData(sealForStore(userId, keyIn(opened))))));
    }

    private String seal(String context, byte[] key) {
        return keys.seal(context, new FieldWriter().text(HexFormat.of().formatHex(key)));
    }

    private static byte[] keyIn(Opening.Opened opened) {
        return HexFormat.of().parseHex(opened.fields().text());
    }

    private static String draftContext(Caller caller) {
        return "draft " + caller.browser() + " " + caller.userId();
    }

    private static String storeContext(String userId) {
        return "authenticator " + userId;
    }
}
