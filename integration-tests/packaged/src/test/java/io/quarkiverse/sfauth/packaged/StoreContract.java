package io.quarkiverse.sfauth.packaged;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.quarkiverse.sfauth.SfSessionDirectory;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionStore;
import io.quarkiverse.sfauth.SfTokenDirectory;
import io.quarkiverse.sfauth.SfTokenStore;
import io.quarkiverse.sfauth.SfTokenStore.Stored;
import io.quarkiverse.sfauth.runtime.feature.tokens.MarkedTokens;
import io.quarkiverse.sfauth.runtime.feature.tokens.MarkedTokens.Marked;
import io.quarkiverse.sfauth.runtime.feature.tokens.WithTokens;
import io.quarkiverse.sfauth.test.SfSessionStoreContract;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The published contract, and what our stores promise beyond it. */
abstract class StoreContract extends SfSessionStoreContract {

    /** A store whose entries are apart from those of any other name. */
    abstract SfSessionStore open(String name);

    @Override
    protected SfSessionStore open() {
        return open("shop");
    }

    /** The fixtures are alive then. */
    @Override
    protected Instant startOfTest() {
        return Instant.ofEpochSecond(1_800_000_000);
    }

    @Override
    protected SfTokenStore tokens() {
        return ((WithTokens) store).tokens();
    }

    /** More than Redis gives in one page. */
    int mostOfOneUser() {
        return 300;
    }

    @Test
    void twoAppsOnOneServerKeepApart() {
        SfSessionInfo session = added(user);
        SfSessionStore other = open("blog");
        assertThat(await(other.list(user))).isEmpty();
        await(other.removeAll(user));
        assertThat(isAlive(session)).isTrue();
    }

    @Test
    void everyoneIsListedInStepsAndRemovedWithinOneApp() {
        SfSessionStore neighbour = store;
        SfSessionInfo neighbours = added(user);
        store = open("sho");
        SfSessionDirectory directory = (SfSessionDirectory) store;
        added("expired");
        advance(IDLE.minusMillis(1));
        List<SfSessionInfo> crowd = IntStream.range(0, 700)
                .mapToObj(number -> unseen(user + (number < mostOfOneUser() ? 0 : number)))
                .toList();
        await(Multi.createFrom()
                .iterable(crowd)
                .onItem()
                .transformToUni(store::add)
                .merge(50)
                .onItem()
                .ignoreAsUni());
        await(neighbour.renew(renewed(neighbours)));
        advance(Duration.ofMillis(1));

        List<List<SfSessionInfo>> steps = walk(directory.listEveryone());
        assertThat(steps).allMatch(step -> step.size() < crowd.size());
        assertThat(steps.stream().flatMap(List::stream)).containsExactlyInAnyOrderElementsOf(crowd);

        walk(directory.removeEveryone());
        SfSessionInfo fresh = added(user);
        assertThat(walk(directory.listEveryone()).stream().flatMap(List::stream))
                .containsExactly(fresh);
        assertThat(await(Uni.join()
                        .all(crowd.stream().map(store::isAlive).toList())
                        .andFailFast()))
                .containsOnly(false);
        assertThat(isAlive(fresh)).isTrue();
        assertThat(await(neighbour.list(user))).hasSize(1);
    }

    @Test
    void everyonesTokensAreRemovedWithinOneApp() {
        SfTokenStore neighbour = ((WithTokens) open("blog")).tokens();
        Stored neighbours = newToken(user);
        await(neighbour.addToken(neighbours, 1));
        assertThat(found(neighbours)).isEmpty();
        List<Stored> crowd = IntStream.range(0, 520)
                .mapToObj(number -> addedToken(user + number / 10))
                .toList();
        SfSessionInfo session = added(user);

        walk(((SfTokenDirectory) tokens()).removeEveryonesTokens());

        assertThat(await(Uni.join()
                        .all(crowd.stream()
                                .map(token -> tokens().findToken(token.hash()))
                                .toList())
                        .andFailFast()))
                .allMatch(Optional::isEmpty);
        assertThat(found(addedToken(user))).isPresent();
        assertThat(isAlive(session)).isTrue();
        assertThat(await(neighbour.findToken(neighbours.hash()))).contains(neighbours);
    }

    @Test
    void aSharedStoreGivesARefreshMarkWithEachOfTheUsersTokens() {
        assumeTrue(tokens() instanceof MarkedTokens);
        MarkedTokens marks = (MarkedTokens) tokens();
        List<Stored> mine = List.of(addedToken(user), addedToken(user));
        Stored ended = addedToken(user);
        Stored others = addedToken(user + "x");
        await(marks.markRefreshed(user, 1));
        await(tokens().removeToken(user, ended.id()));
        await(marks.markRefreshed(user, Long.MIN_VALUE + 1));
        await(marks.markRefreshed("nobody", 2));

        for (Stored token : mine) {
            assertThat(await(marks.findMarked(token.hash()))).contains(new Marked(token, Long.MIN_VALUE + 1));
        }
        assertThat(await(marks.findMarked(others.hash()))).contains(new Marked(others, 0));
        assertThat(found(ended)).isEmpty();
        assertThat(await(tokens().listTokens(user))).containsExactlyInAnyOrderElementsOf(mine);
        assertThat(await(tokens().addToken(newToken(user), 3))).isTrue();
    }
}
