package io.quarkiverse.sfauth.runtime.guard.mechanism;

import io.smallrye.context.SmallRyeThreadContext;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.groups.UniOnItem;
import io.smallrye.mutiny.groups.UniOnNotNull;
import io.smallrye.mutiny.groups.UniOnNull;
import io.smallrye.mutiny.groups.UniSubscribe;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.smallrye.mutiny.operators.AbstractUni;
import io.smallrye.mutiny.subscription.Cancellable;
import io.smallrye.mutiny.subscription.UniSubscriber;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An answer for Quarkus's authenticator that is known already. The authenticator chains five steps to it, and Mutiny
 * would save and restore the thread's contexts around each, for about a microsecond in all.
 *
 * <p>Here those steps run as they are chained, as on a completed future, and so in the very contexts that would have
 * been saved. The authenticator's subscriber is called directly, past any {@code UniInterceptor}.
 *
 * <p>Anyone else's code is left to Mutiny, since an app that wraps our mechanism may retry a step or move it to a
 * worker. So is all that follows such a step, a failure or a wait.
 */
final class KnownUni<T> extends AbstractUni<T> {
    private final T item;
    private final String callersPackage;

    private KnownUni(T item, String callersPackage) {
        this.item = item;
        this.callersPackage = callersPackage;
    }

    /** @param callersPackage of the steps to run at once, whose chain must be subscribed to once and at once */
    static <T> Uni<T> of(@Nullable T item, String callersPackage) {
        return item == null ? Uni.createFrom().nullItem() : new KnownUni<>(item, callersPackage);
    }

    @Override
    public void subscribe(UniSubscriber<? super T> subscriber) {
        AbstractUni.subscribe(Uni.createFrom().item(item), subscriber);
    }

    @Override
    public UniSubscribe<T> subscribe() {
        return new UniSubscribe<>(this) {
            @Override
            public Cancellable with(Consumer<? super T> onItem, Consumer<? super Throwable> onFailure) {
                if (!isCallers(onItem)) {
                    return super.with(onItem, onFailure);
                }
                giveInContexts(onItem);
                return () -> {};
            }
        };
    }

    @Override
    public <O> Uni<O> replaceWith(O other) {
        return of(other, callersPackage);
    }

    @Override
    public UniOnItem<T> onItem() {
        return new Steps();
    }

    /**
     * The rest of the request runs in the subscriber, so the thread's contexts are still restored after it.
     *
     * <p>SmallRye then also removes its thread-local, at the cost of a native call and a new weak reference for each
     * request, unless a context was set before. So we set the one that it would. Closing what that returns would remove
     * the thread-local too, so the old value is set again instead.
     */
    private void giveInContexts(Consumer<? super T> subscriber) {
        Consumer<? super T> inContexts = Infrastructure.decorate(subscriber);
        SmallRyeThreadContext before = SmallRyeThreadContext.getCurrentThreadContext();
        SmallRyeThreadContext contexts = SmallRyeThreadContext.getCurrentThreadContextOrDefaultContexts();
        SmallRyeThreadContext.withThreadContext(contexts.isContextualized(inContexts) ? contexts : before);
        try {
            inContexts.accept(item);
        } catch (Throwable failure) {
            Infrastructure.handleDroppedException(failure);
        } finally {
            SmallRyeThreadContext.withThreadContext(before);
        }
    }

    private boolean isCallers(Object step) {
        return step.getClass().getPackageName().equals(callersPackage);
    }

    private final class Steps extends UniOnItem<T> {
        Steps() {
            super(KnownUni.this);
        }

        @Override
        public Uni<T> invoke(Consumer<? super T> callback) {
            if (!isCallers(callback)) {
                return super.invoke(callback);
            }
            try {
                callback.accept(item);
                return KnownUni.this;
            } catch (Throwable failure) {
                return Uni.createFrom().failure(failure);
            }
        }

        @Override
        @SuppressWarnings("unchecked") // A Uni only gives items, so one of a subtype will do.
        public <R> Uni<R> transformToUni(Function<? super T, Uni<? extends R>> mapper) {
            if (!isCallers(mapper)) {
                return super.transformToUni(mapper);
            }
            try {
                return (Uni<R>) Objects.requireNonNull(mapper.apply(item), "The mapper returned `null`");
            } catch (Throwable failure) {
                return Uni.createFrom().failure(failure);
            }
        }

        @Override
        public UniOnNotNull<T> ifNotNull() {
            return new UniOnNotNull<>(KnownUni.this) {
                @Override
                public Uni<T> invoke(Consumer<? super T> callback) {
                    return Steps.this.invoke(callback);
                }
            };
        }

        @Override
        public UniOnNull<T> ifNull() {
            return new UniOnNull<>(KnownUni.this) {
                @Override
                public Uni<T> switchTo(Supplier<Uni<? extends T>> unused) {
                    return KnownUni.this;
                }
            };
        }
    }
}
