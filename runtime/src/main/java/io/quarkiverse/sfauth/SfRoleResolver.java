package io.quarkiverse.sfauth;

import java.util.Set;

/**
 * A bean of this type gives users roles from the app's own data, on top of those in {@code roles.*}.
 *
 * <p>Each node reuses an answer for {@code role-resolver.cache-ttl}, until {@link SfSessionManager#refresh} or until the user signs in.
 */
public interface SfRoleResolver {
    /**
     * Runs on a worker thread, in a request scope of its own, so it may block and use Panache. There is one call at a time for a user.
     *
     * @param user decide by the id alone: the answer serves all of the user's sessions
     * @throws SfRefusal to keep the user out with a 403. Any other failure, or no answer within {@code role-resolver.timeout}, is a 503 and is not cached.
     */
    Set<String> roles(SfUser user);
}
