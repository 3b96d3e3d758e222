package io.quarkiverse.sfauth.runtime.guard.mechanism;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smallrye.context.SmallRyeContextManager;
import io.smallrye.context.SmallRyeContextManagerProvider;
import io.smallrye.context.SmallRyeThreadContext;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.eclipse.microprofile.context.spi.ThreadContextProvider;
import org.eclipse.microprofile.context.spi.ThreadContextSnapshot;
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

    @Test
    void whatARequestLeavesInAnAppsContextDoesNotReachTheThreadsNextRequest() {
        for (Uni<String> uni :
                List.of(KnownUni.of("acme", HERE), Uni.createFrom().item("acme"))) {
            assertThat(threadAroundRequests(uni, true))
                    .containsExactly(
                            "acme default", "none unset", "acme default", "none unset", "acme own", "none own");
        }
    }

    @Test
    void withNothingToPropagateNoContextIsSet() {
        for (Uni<String> uni :
                List.of(KnownUni.of("acme", HERE), Uni.createFrom().item("acme"))) {
            assertThat(threadAroundRequests(uni, false))
                    .containsExactly("acme unset", "acme unset", "acme unset", "acme unset", "acme own", "acme own");
        }
    }

    @Test
    void aContextThatCannotBeSavedFailsTheCallerSoThatNoRequestHangs() {
        Tenants broken = new Tenants() {
            @Override
            public ThreadContextSnapshot currentContext(Map<String, String> properties) {
                throw new IllegalStateException("no tenant");
            }
        };
        SmallRyeThreadContext own = managerOf(broken).newThreadContextBuilder().build();
        for (Uni<String> uni :
                List.of(KnownUni.of("acme", HERE), Uni.createFrom().item("acme"))) {
            assertThatThrownBy(() -> SmallRyeThreadContext.withThreadContext(
                            own, () -> uni.subscribe().with(item -> {}, failure -> {})))
                    .hasMessage("no tenant");
        }
    }

    private static SmallRyeContextManager managerOf(ThreadContextProvider... providers) {
        return SmallRyeContextManagerProvider.instance()
                .getContextManagerBuilder()
                .withThreadContextProviders(providers)
                .build();
    }

    /** The tenant and the current context, in and after: a request, one that throws, and one in the app's own context. */
    private static List<String> threadAroundRequests(Uni<String> uni, boolean propagated) {
        Tenants tenants = new Tenants();
        SmallRyeContextManagerProvider managers = SmallRyeContextManagerProvider.instance();
        SmallRyeContextManager manager = propagated ? managerOf(tenants) : managerOf();
        List<String> log = new ArrayList<>();
        Runnable look = () -> {
            SmallRyeThreadContext current = SmallRyeThreadContext.getCurrentThreadContext();
            log.add(tenants.current
                    + (current == null
                            ? " unset"
                            : current.equals(manager.defaultThreadContext()) ? " default" : " own"));
        };
        Consumer<Runnable> request = ending -> {
            uni.subscribe()
                    .with(
                            tenant -> {
                                tenants.current = tenant;
                                look.run();
                                ending.run();
                            },
                            failure -> log.add("failed"));
            look.run();
        };
        managers.registerContextManager(manager, Thread.currentThread().getContextClassLoader());
        Infrastructure.setDroppedExceptionHandler(failure -> {});
        try {
            request.accept(() -> {});
            request.accept(KnownUniTest::fail);
            SmallRyeThreadContext.withThreadContext(
                    manager.newThreadContextBuilder().build(), () -> request.accept(() -> {}));
        } finally {
            Infrastructure.resetDroppedExceptionHandler();
            managers.releaseContextManager(manager);
        }
        return log;
    }

    private static class Tenants implements ThreadContextProvider {
        String current = "none";

        @Override
        public ThreadContextSnapshot currentContext(Map<String, String> properties) {
            return snapshotOf(current);
        }

        @Override
        public ThreadContextSnapshot clearedContext(Map<String, String> properties) {
            return snapshotOf("none");
        }

        @Override
        public String getThreadContextType() {
            return "Tenant";
        }

        private ThreadContextSnapshot snapshotOf(String tenant) {
            return () -> {
                String before = current;
                current = tenant;
                return () -> current = before;
            };
        }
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
