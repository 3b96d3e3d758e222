package io.quarkiverse.sfauth.account.runtime.factor;

import io.quarkiverse.sfauth.account.runtime.config.AccountSettings;

/**
 * The site, as passkeys and authenticator apps know it.
 *
 * @param origin the only one whose pages may use a passkey here
 */
public record RelyingParty(String id, String name, String origin) {
    public static RelyingParty of(AccountSettings settings, String origin) {
        String host = origin.replaceFirst("^https?://", "").replaceFirst(":\\d+$", "");
        return new RelyingParty(settings.rpId().orElse(host), settings.issuer().orElse(host), origin);
    }
}
