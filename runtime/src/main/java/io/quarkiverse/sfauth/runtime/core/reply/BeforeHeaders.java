package io.quarkiverse.sfauth.runtime.core.reply;

/** A hook: a bean of this type may add cookies and headers to each response that has a plan. */
public interface BeforeHeaders {

    /** Add cookies through the plan, so that no shared cache keeps the response. */
    void beforeHeaders(ResponsePlan plan);
}
