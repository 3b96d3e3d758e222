package io.quarkiverse.sfauth.packaged.faultrun;

import io.quarkiverse.sfauth.packaged.faultrun.Exchange.Step;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Reads a history, and knows nothing of the faults. */
record Checker(List<Exchange> history, long cacheTtl, long deadline) {
    /** Pages that were served to a cookie whose sign-out had been confirmed more than {@code cacheTtl} before. */
    List<Exchange> revived() {
        Map<Integer, Long> confirmed = earliest(exchange -> exchange.is(Step.SIGN_OUT, 303), Exchange::answered);
        return where(page -> page.is(Step.PAGE, 200)
                && page.sent() - cacheTtl > confirmed.getOrDefault(page.session(), Long.MAX_VALUE));
    }

    /** Pages that were refused, for any reason but an outage, before the user had begun to sign out. */
    List<Exchange> lost() {
        Map<Integer, Long> left = earliest(exchange -> exchange.step() == Step.SIGN_OUT, Exchange::sent);
        return where(page -> page.step() == Step.PAGE
                && page.status() != 200
                && page.status() != 503
                && page.answered() <= left.getOrDefault(page.session(), Long.MAX_VALUE));
    }

    List<Exchange> late() {
        return where(exchange -> exchange.answered() - exchange.sent() > deadline);
    }

    List<Exchange> where(Predicate<Exchange> test) {
        return history.stream().filter(test).toList();
    }

    private Map<Integer, Long> earliest(Predicate<Exchange> test, Function<Exchange, Long> time) {
        return history.stream().filter(test).collect(Collectors.toMap(Exchange::session, time, Math::min));
    }
}
