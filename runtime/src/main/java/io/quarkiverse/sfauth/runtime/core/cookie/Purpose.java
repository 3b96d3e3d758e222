package io.quarkiverse.sfauth.runtime.core.cookie;

/**
 * What a sealed value is for. The tag is authenticated, so one kind never opens as another. Tags and
 * suffixes are stored formats.
 */
public enum Purpose {
    SESSION(1, ""),
    LOGIN(2, "_login_"),
    DATA(3, "_data"),
    FLASH(4, "_flash"),
    CHECKS(5, "_checks"),
    /** In the store, and in no cookie. */
    SERVER_DATA(6, ""),
    /** Apart from {@link #DATA}, so that a guest's late response cannot replace what a session holds. */
    GUEST_DATA(7, "_guest"),
    /** Where the signed-out page leads on to, in its URL. The cookie is only a flag. */
    SIGN_OUT(8, "_out"),
    /** Short-lived. It shows that the browser has just proved its device's key. */
    DEVICE(9, "_device"),
    /** In a header, and in no cookie. */
    DEVICE_CHALLENGE(10, ""),
    /** A sign-in that a step holds. */
    HELD(11, "_held"),
    /** What another extension seals with keys of its own. It is in no cookie of that name. */
    EXTENSION(12, "");

    final byte tag;
    final String suffix;

    Purpose(int tag, String suffix) {
        this.tag = (byte) tag;
        this.suffix = suffix;
    }
}
