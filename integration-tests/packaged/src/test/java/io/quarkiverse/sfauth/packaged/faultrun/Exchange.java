package io.quarkiverse.sfauth.packaged.faultrun;

/**
 * One request of a fault run, with times in milliseconds from the run's start.
 *
 * @param session which sign-in the cookie or the token came from
 * @param number of the regeneration, or of the one that retired the cookie; or the data that was written or read
 */
record Exchange(int session, Step step, long sent, long answered, int status, int number) {
    enum Step {
        SIGN_IN,
        PAGE,
        REGENERATE,
        PAGE_WITH_OLD_COOKIE,
        WRITE_DATA,
        READ_DATA,
        ISSUE_TOKEN,
        USE_TOKEN,
        REVOKE_TOKEN,
        SIGN_OUT
    }

    Exchange(int session, Step step, long sent, long answered, int status) {
        this(session, step, sent, answered, status, 0);
    }

    boolean succeeded() {
        return switch (step) {
            case SIGN_IN -> status == 302;
            case SIGN_OUT -> status == 303;
            default -> status == 200 || status == 204;
        };
    }
}
