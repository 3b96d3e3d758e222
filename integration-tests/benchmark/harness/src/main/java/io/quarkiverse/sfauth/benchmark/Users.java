package io.quarkiverse.sfauth.benchmark;

/** Numbered users. Their names are of one length, and so are all signed-in answers of an app. */
public final class Users {
    public static final String AGENT =
            "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Safari/537.36";

    private Users() {}

    public static String id(int user) {
        return Integer.toString(100_000_000 + user);
    }

    public static String name(int user) {
        return "User " + id(user);
    }
}
