package io.quarkiverse.sfauth;

import jakarta.enterprise.util.Nonbinding;
import jakarta.interceptor.InterceptorBinding;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Needs a token that has any one of these scopes, or a signed-in user's session, which needs none. It works on REST endpoints, WebSocket endpoints and any bean. One on a method replaces that of its class. An endpoint without one takes no token, unless {@code tokens.scopes} or {@code tokens.unscoped-paths} admits it.
 */
@Documented
@Inherited
@InterceptorBinding
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface SfScope {
    /** With none, no token will do. */
    @Nonbinding
    String[] value();
}
