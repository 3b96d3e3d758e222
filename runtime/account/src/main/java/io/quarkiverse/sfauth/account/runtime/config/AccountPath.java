package io.quarkiverse.sfauth.account.runtime.config;

/** The extension's addresses, below {@code account.path}. */
public enum AccountPath {
    VERIFY("/verify"),
    ACCOUNT("/account"),
    AUTHENTICATOR("/account/authenticator"),
    PASSKEYS("/account/passkeys"),
    REMOVE("/account/remove"),
    RECOVERY_CODES("/account/recovery-codes"),
    END_SESSION("/account/sessions/end"),
    TOKENS("/account/tokens"),
    REVOKE_TOKEN("/account/tokens/revoke");

    final String suffix;

    AccountPath(String suffix) {
        this.suffix = suffix;
    }
}
