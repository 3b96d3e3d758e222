package io.quarkiverse.sfauth.account.runtime.factor;

import io.quarkiverse.sfauth.SfUser;

/**
 * Who is acting.
 *
 * @param browser the id of the session, or of the held sign-in
 */
public record Caller(SfUser user, String browser, String address) {
    public String userId() {
        return user.userId();
    }
}
