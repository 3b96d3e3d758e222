package io.quarkiverse.sfauth.runtime.core.signin;

import io.quarkiverse.sfauth.runtime.core.request.AppAddress;
import io.vertx.core.http.HttpServerRequest;

/** What beginning a sign-in needs of the Dev Service. There is such a bean only in dev mode. */
public interface DevProviderAccess {
    /** A URL of the stand-in provider, as this request's browser can reach it. */
    String reachable(String providerUrl, HttpServerRequest request, AppAddress app);
}
