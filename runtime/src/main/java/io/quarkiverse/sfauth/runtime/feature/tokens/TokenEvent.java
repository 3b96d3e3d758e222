package io.quarkiverse.sfauth.runtime.feature.tokens;

import io.quarkiverse.sfauth.SfTokens;
import org.jspecify.annotations.Nullable;

/** Internal CDI events. None holds a secret. */
public interface TokenEvent {
    record Issued(String userId, SfTokens.Info token) implements TokenEvent {}

    /** With no id, all of the user's. With no user, everyone's. */
    record Revoked(@Nullable String userId, @Nullable String tokenId) implements TokenEvent {}

    /** The kind is {@code api} or {@code paseto}. */
    record Accepted(String kind) implements TokenEvent {}

    /** The kind is {@code other} for a token that has the form of neither. */
    record Refused(String kind, String reason, @Nullable String claim, String address) implements TokenEvent {}
}
