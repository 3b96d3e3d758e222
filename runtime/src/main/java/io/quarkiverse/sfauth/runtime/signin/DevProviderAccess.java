package io.quarkiverse.sfauth.runtime.signin;

import io.quarkiverse.sfauth.runtime.request.AppAddress;
import io.vertx.core.http.HttpServerRequest;

/** What beginning a sign-in needs of the Dev Service. There is such a bean only in dev mode. */
public interface DevProviderAccess {
    /** A URL of the stand-in provider, as this request's browser can reach it. */
    String reachable(String providerUrl, HttpServerRequest request, AppAddress app);
}
