package io.quarkiverse.sfauth.account;

import io.quarkiverse.sfauth.SfUser;
import java.time.Instant;

/**
 * What happens to a user's second factors, as CDI events. Observers run on a worker thread, and may block. Only an
 * observer of {@link Enrolling} can change the outcome.
 */
public sealed interface SfAccountEvent {
    /**
     * A user without a factor is about to get the first. An observer refuses that by throwing {@code SfRefusal}, whose
     * message the user sees. Any other exception refuses too. Asynchronous observers do not get this event.
     */
    record Enrolling(SfUser user, SfFactors.Kind kind, String address) implements SfAccountEvent {}

    /** A factor was added. */
    record Enrolled(SfUser user, SfFactors.Factor factor, boolean first) implements SfAccountEvent {}

    /** A factor was removed or replaced by its user, or removed by a reset or an erasure. */
    record Removed(String userId, SfFactors.Factor factor) implements SfAccountEvent {}

    /**
     * A code or a passkey was refused. Whoever sent it had a session, or a good key from the provider.
     *
     * @param reason {@code wrong_code}, {@code used_code}, {@code locked}, {@code unreadable_secret} or {@code
     *     bad_passkey}
     */
    record Failed(String userId, String reason, String address) implements SfAccountEvent {}

    /** Wrong codes have locked the user's authenticator codes. */
    record Locked(String userId, Instant until, String address) implements SfAccountEvent {}

    /** A recovery code was accepted, and so many are left. */
    record RecoveryCodeUsed(String userId, int left, String address) implements SfAccountEvent {}
}
