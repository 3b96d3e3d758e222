package io.quarkiverse.sfauth.packaged.model;

/** What a request's handler does. */
public enum Action {
    NOTHING,
    REGENERATE,
    PASS,
    PUT_IN_COOKIE,
    PUT_ON_SERVER,
    GET_FROM_SERVER,
    SIGN_OUT
}
