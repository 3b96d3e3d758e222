package io.quarkiverse.sfauth.runtime.feature.directory;

import io.quarkiverse.sfauth.SfSessionDirectory;
import io.quarkiverse.sfauth.SfSessionDirectory.Step;
import io.quarkiverse.sfauth.runtime.core.store.SessionRegistry;
import io.quarkiverse.sfauth.runtime.core.store.StoreCalls;
import jakarta.inject.Singleton;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Takes the steps that go through everyone's sessions. */
@Singleton
public final class Directory {

    private final StoreCalls calls;
    private final SessionRegistry registry;

    Directory(StoreCalls calls, SessionRegistry registry) {
        this.calls = calls;
        this.registry = registry;
    }

    /** The first step, or the one after that. */
    public CompletableFuture<Step> list(@Nullable Step after) {
        return calls.read(
                "list_everyone",
                "",
                () -> after == null ? store().listEveryone() : after.next().orElseThrow());
    }

    /** The same. The near cache is emptied after the last step, or one that fails. */
    public CompletableFuture<Step> remove(@Nullable Step after) {
        return calls.<Step>write(
                        "remove_everyone",
                        "",
                        () -> after == null
                                ? store().removeEveryone()
                                : after.next().orElseThrow())
                .whenComplete((step, failure) -> {
                    if (failure != null || step.next().isEmpty()) {
                        registry.forgetEveryone(failure);
                    }
                });
    }

    private SfSessionDirectory store() {
        return calls.require(SfSessionDirectory.class, "Each of SfSessionManager's all, count and revokeEveryone");
    }
}
