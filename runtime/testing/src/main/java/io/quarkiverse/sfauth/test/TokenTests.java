package io.quarkiverse.sfauth.test;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.SfSessionDirectory;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfTokenStore;
import io.quarkiverse.sfauth.SfTokenStore.Stored;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

/** What {@link SfTokenStore} promises. */
abstract class TokenTests extends ServerDataTests {
    /** The store itself, unless it keeps its tokens in a part of its own. */
    protected SfTokenStore tokens() {
        return as(store, SfTokenStore.class);
    }

    protected final Stored newToken(String userId) {
        Instant start = clock().instant();
        return new Stored(
                (UUID.randomUUID() + "" + UUID.randomUUID()).replace("-", ""),
                UUID.randomUUID().toString(),
                userId,
                "李".repeat(1024),
                "😀 '\"" + "x".repeat(195),
                Set.of("a:b", "'".repeat(1996)),
                start,
                start.plus(IDLE),
                Optional.empty());
    }

    protected final Stored addedToken(String userId) {
        Stored token = newToken(userId);
        assertThat(await(tokens().addToken(token, 100))).isTrue();
        return token;
    }

    protected final Optional<Stored> found(Stored token) {
        return await(tokens().findToken(token.hash()));
    }

    @Test
    void aTokenIsFoundAndListedWholeUntilItExpires() {
        Stored token = addedToken(user);
        addedToken(user.toUpperCase(Locale.ROOT));
        addedToken(user + " ");
        assertThat(found(token)).contains(token);
        assertThat(found(newToken(user))).isEmpty();
        assertThat(await(tokens().listTokens(user))).containsExactly(token);

        advance(IDLE);
        assertThat(found(token)).isEmpty();
        assertThat(await(tokens().listTokens(user))).isEmpty();
        assertThat(await(tokens().addToken(newToken(user), 1))).isTrue();
    }

    @Test
    void tokensEndOnlyByTheirOwnUsersRemovalAndNoUseRevivesOne() {
        Stored first = addedToken(user);
        Stored second = addedToken(user);
        SfSessionInfo session = added(user);
        await(tokens().removeToken(user, first.id())
                .chain(() -> tokens().removeToken("other", second.id()))
                .chain(() -> tokens().removeTokens("other")));
        await(tokens().markTokenUsed(first, first.createdAt()));
        assertThat(found(first)).isEmpty();
        assertThat(isAlive(session)).isTrue();

        await(store.removeAll(user));
        if (store instanceof SfSessionDirectory directory) {
            walk(directory.removeEveryone());
        }
        assertThat(await(tokens().listTokens(user))).containsExactly(second);
        await(tokens().removeTokens(user));
        assertThat(found(second)).isEmpty();
    }

    @Test
    void ofTwoNodesThatNoteAUseOnlyTheFirstWrites() {
        Stored token = addedToken(user);
        Instant first = token.createdAt().plusSeconds(1);
        await(tokens().markTokenUsed(token, first).chain(() -> tokens().markTokenUsed(token, first.plusSeconds(1))));
        assertThat(found(token).flatMap(Stored::lastUsedAt)).contains(first);

        await(tokens().markTokenUsed(found(token).orElseThrow(), first.plusSeconds(60)));
        assertThat(await(tokens().listTokens(user)).get(0).lastUsedAt()).contains(first.plusSeconds(60));
    }

    @Test
    void aBurstOfNewTokensFillsTheLimitExactly() {
        SfTokenStore tokens = tokens();
        List<Boolean> answers = new CopyOnWriteArrayList<>();
        together(20, number -> answers.add(await(tokens.addToken(newToken(user), 7))));
        assertThat(answers).filteredOn(added -> added).hasSize(7);
        assertThat(await(tokens().listTokens(user))).hasSize(7);
    }
}
