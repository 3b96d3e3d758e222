package io.quarkiverse.sfauth.account.runtime.factor;

import io.quarkiverse.sfauth.SfUser;

/**
 * Who is acting.
 *
 * @param browser the id of the session, or of the held sign-in
 * @param startedAt when the session began, in epoch milliseconds
 * @param readAt when this request found it alive
 */
public record Caller(SfUser user, String browser, String address, long startedAt, long readAt) {
    public String userId() {
        return user.userId();
    }
}
