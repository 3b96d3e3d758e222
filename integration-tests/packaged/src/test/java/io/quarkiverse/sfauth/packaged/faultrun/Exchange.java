package io.quarkiverse.sfauth.packaged.faultrun;

/**
 * One request of a fault run, with times in milliseconds from the run's start.
 *
 * @param session which sign-in the cookie came from
 */
record Exchange(int session, Step step, long sent, long answered, int status) {
    enum Step {
        SIGN_IN,
        PAGE,
        SIGN_OUT
    }

    boolean is(Step wanted, int wantedStatus) {
        return step == wanted && status == wantedStatus;
    }
}
