package io.quarkiverse.sfauth;

import io.vertx.ext.web.RoutingContext;
import java.net.URI;

/** A bean of this type picks the callback URL for each sign-in, for example to give each tenant its own host. */
public interface SfCallbackUrlResolver {
    /**
     * Called as a sign-in begins, often on the event loop: do not block.
     *
     * @param request the request that needs a sign-in
     * @param proposed the URL that the settings give. With {@code login.binding=path}, the nonce is added afterwards.
     * @return an http or https URL with no query, which leads to one of the app's callback paths and receives the
     *     cookies set for {@code request}. Anything else, or an exception, stops the sign-in with {@code provider_error}.
     */
    URI resolve(RoutingContext request, URI proposed);
}
