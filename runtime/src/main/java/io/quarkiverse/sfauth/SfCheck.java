package io.quarkiverse.sfauth;

import jakarta.enterprise.util.Nonbinding;
import jakarta.interceptor.InterceptorBinding;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Needs a signed-in user who has passed that check within its lifetime. It works on REST endpoints, WebSocket endpoints and any bean. All the checks of a method and of its class apply, whatever other security annotations say.
 */
@Documented
@Inherited
@InterceptorBinding
@Repeatable(SfCheck.List.class)
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface SfCheck {

    /** A name under {@code quarkus.sf-auth.checks}, or {@code sign-in}. Any other stops the start. */
    @Nonbinding
    String value();

    /** Holds repeated checks. */
    @Documented
    @Inherited
    @Retention(RetentionPolicy.RUNTIME)
    @Target({ElementType.TYPE, ElementType.METHOD})
    @interface List {
        SfCheck[] value();
    }
}
