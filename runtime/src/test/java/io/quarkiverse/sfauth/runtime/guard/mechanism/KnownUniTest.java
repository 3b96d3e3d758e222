package io.quarkiverse.sfauth.runtime.guard.mechanism;

import static org.assertj.core.api.Assertions.assertThat;

import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class KnownUniTest {
    private static final String HERE = KnownUniTest.class.getPackageName();

    @Test
    void onlyTheCallersStepsRunAsTheyAreChained() {
        assertThat(stepsAroundTwoSubscriptions(HERE)).containsExactly("some", "any", "mapped", "chained");
        assertThat(stepsAroundTwoSubscriptions("elsewhere"))
                .containsExactly("chained", "some", "any", "mapped", "some", "any", "mapped");
    }

    private static List<String> stepsAroundTwoSubscriptions(String callersPackage) {
        List<String> log = new ArrayList<>();
        Uni<String> known = KnownUni.of("item", callersPackage);
        List<Uni<?>> chains = List.of(
                known.onItem().ifNotNull().invoke(item -> log.add("some")),
                known.invoke(item -> log.add("any")),
                known.flatMap(item -> Uni.createFrom().item(log.add("mapped"))));
        log.add("chained");
        for (int turn = 0; turn < 2; turn++) {
            chains.forEach(chain -> chain.await().indefinitely());
        }
        return log;
    }

    @Test
    void aChainThatIsSubscribedToOnceRunsTheSameStepsToTheSameEndAsMutinysOwn() {
        for (int seed = 0; seed < 5000; seed++) {
            assertThat(run(seed, item -> KnownUni.of(item, HERE)))
                    .as("seed %d", seed)
                    .isEqualTo(run(seed, Uni.createFrom()::item));
        }
    }

    @Test
    void aSubscriberThatThrowsIsDroppedAsByMutiny() {
        List<String> log = new ArrayList<>();
        Infrastructure.setDroppedExceptionHandler(failure -> log.add("dropped " + failure.getMessage()));
        try {
            for (Uni<String> uni :
                    List.of(KnownUni.of("item", HERE), Uni.createFrom().item("item"))) {
                uni.subscribe()
                        .with(item -> fail(), failure -> log.add("failed"))
                        .cancel();
            }
        } finally {
            Infrastructure.resetDroppedExceptionHandler();
        }
        assertThat(log).containsExactly("dropped expected", "dropped expected");
    }

    private static List<String> run(int seed, Function<String, Uni<String>> known) {
        List<String> log = new ArrayList<>();
        CompletableFuture<String> later = new CompletableFuture<>();
        List<UnaryOperator<Uni<String>>> steps = List.of(
                uni -> uni.invoke(item -> log.add("saw " + item)),
                uni -> uni.invoke(item -> fail()),
                uni -> uni.onItem().ifNotNull().invoke(item -> log.add("saw some " + item)),
                uni -> uni.onItem().ifNotNull().invoke(item -> fail()),
                uni -> uni.onItem().ifNotNull().transform(item -> item + " mapped"),
                uni -> uni.onItem().ifNotNull().transformToUni(item -> known.apply(item + " checked")),
                uni -> uni.onItem().ifNull().switchTo(() -> known.apply("anonymous")),
                uni -> uni.onFailure().invoke(failure -> log.add("failed " + failure)),
                uni -> uni.flatMap(item -> known.apply(item + " chained")),
                uni -> uni.flatMap(item -> known.apply(null)),
                uni -> uni.flatMap(item -> Uni.createFrom().completionStage(later)),
                uni -> uni.flatMap(item -> fail()),
                uni -> uni.flatMap(item -> null),
                uni -> uni.replaceWith("replaced"),
                uni -> uni.replaceWith((String) null),
                uni -> uni.memoize().indefinitely());
        Random random = new Random(seed);
        Uni<String> uni = known.apply("first");
        for (int left = random.nextInt(6); left > 0; left--) {
            uni = steps.get(random.nextInt(steps.size())).apply(uni);
        }
        uni.subscribe().with(item -> log.add("item " + item), failure -> log.add("failure " + failure));
        log.add("waited");
        later.complete("late");
        return log;
    }

    private static Uni<String> fail() {
        throw new IllegalStateException("expected");
    }
}
