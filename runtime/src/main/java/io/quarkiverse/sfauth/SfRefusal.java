package io.quarkiverse.sfauth;

/** Keeps a user out with 403 {@code user_not_allowed}. Throw it from an {@link SfRoleResolver}, or an observer of {@link SfAuthEvent.SigningIn}. */
public class SfRefusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The user sees the message, as plain text. */
    public SfRefusal(String messageForTheUser) {
        super(messageForTheUser);
    }
}
