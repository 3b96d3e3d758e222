package io.quarkiverse.sfauth.runtime.core.request;

/** Who is asking. It decides the form of a refusal, and never whether there is one. */
public enum RequestKind {
    /** A window's navigation: the only kind that is sent to the provider. */
    PAGE(true),
    /** A navigation that a service worker has passed on as a fetch, which may not be able to leave the site. */
    RELAYED(true),
    /** A navigation inside a frame, where a sign-in would spoil the page that another tab returns to. */
    FRAME(false),
    /** Word or Excel, which follows a link itself and hands the browser the URL at which it got a 200. */
    OFFICE(true),
    /** A Turbo visit, or its prefetch, whose answer Turbo shows at the click. */
    TURBO_LINK(true),
    TURBO_FORM(true),
    TURBO_FRAME(true),
    /** A boosted link. */
    HTMX_LINK(true),
    HTMX(false),
    /** Any other call, subresource or prefetch. */
    SCRIPT(false);

    private final boolean readsAPage;

    RequestKind(boolean readsAPage) {
        this.readsAPage = readsAPage;
    }

    /** Whether its GET names a page to return to. Otherwise that is the page that sent it. */
    public boolean readsAPage() {
        return readsAPage;
    }

    /** Whether its answer becomes a window's next document. */
    public boolean isWindow() {
        return this == PAGE || this == RELAYED;
    }

    public boolean isHtmx() {
        return this == HTMX || this == HTMX_LINK;
    }

    public boolean isTurbo() {
        return this == TURBO_LINK || this == TURBO_FORM || this == TURBO_FRAME;
    }

    /** Whether a library puts its answer into the document that is already open. */
    public boolean staysInDocument() {
        return isHtmx() || isTurbo();
    }
}
