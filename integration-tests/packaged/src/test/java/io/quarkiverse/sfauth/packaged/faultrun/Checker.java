package io.quarkiverse.sfauth.packaged.faultrun;

import io.quarkiverse.sfauth.packaged.faultrun.Exchange.Step;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a history, and knows nothing of the faults. */
final class Checker {
    private final List<Exchange> history;
    private final Map<Integer, List<Exchange>> bySession;
    private final long cacheTtl;
    private final long grace;
    private final long deadline;

    Checker(List<Exchange> history, long cacheTtl, long grace, long deadline) {
        this.history = history;
        this.bySession = history.stream().collect(Collectors.groupingBy(Exchange::session));
        this.cacheTtl = cacheTtl;
        this.grace = grace;
        this.deadline = deadline;
    }

    List<Exchange> history() {
        return history;
    }

    /** Requests that were served to a cookie or a token whose end had been confirmed more than {@code cacheTtl} before. */
    List<Exchange> revived() {
        return where(served -> served.succeeded()
                && switch (served.step()) {
                    case SIGN_IN, SIGN_OUT -> false;
                    case USE_TOKEN ->
                        confirmedBefore(served, Step.REVOKE_TOKEN, cacheTtl)
                                .findAny()
                                .isPresent();
                    case PAGE_WITH_OLD_COOKIE ->
                        isSignedOut(served)
                                || confirmedBefore(served, Step.REGENERATE, cacheTtl + grace)
                                        .anyMatch(regeneration -> regeneration.number() >= served.number());
                    default -> isSignedOut(served);
                });
    }

    /**
     * Requests that were refused, for any reason but an outage, before the user had begun to sign out or to revoke the
     * token. And reads of data that missed a confirmed write.
     */
    List<Exchange> lost() {
        return where(exchange -> {
            if (exchange.succeeded()) {
                return exchange.step() == Step.READ_DATA
                        && confirmedBefore(exchange, Step.WRITE_DATA, 0)
                                .anyMatch(write -> write.number() > exchange.number());
            }
            return exchange.status() != 503
                    && switch (exchange.step()) {
                        case SIGN_IN, SIGN_OUT -> true;
                        case USE_TOKEN -> !hasBegun(exchange, Step.REVOKE_TOKEN);
                        case PAGE_WITH_OLD_COOKIE -> false;
                        default -> !hasBegun(exchange, Step.SIGN_OUT);
                    };
        });
    }

    List<Exchange> late() {
        return where(exchange -> exchange.answered() - exchange.sent() > deadline);
    }

    List<Exchange> where(Predicate<Exchange> test) {
        return history.stream().filter(test).toList();
    }

    private boolean isSignedOut(Exchange exchange) {
        return confirmedBefore(exchange, Step.SIGN_OUT, cacheTtl).findAny().isPresent();
    }

    private Stream<Exchange> confirmedBefore(Exchange exchange, Step step, long margin) {
        return all(exchange, step).filter(other -> other.succeeded() && other.answered() + margin < exchange.sent());
    }

    private boolean hasBegun(Exchange exchange, Step step) {
        return all(exchange, step).anyMatch(other -> other.sent() < exchange.answered());
    }

    private Stream<Exchange> all(Exchange ofSession, Step step) {
        return bySession.get(ofSession.session()).stream().filter(other -> other.step() == step);
    }
}
