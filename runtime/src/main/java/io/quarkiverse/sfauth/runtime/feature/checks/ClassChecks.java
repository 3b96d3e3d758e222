package io.quarkiverse.sfauth.runtime.feature.checks;

import jakarta.enterprise.util.Nonbinding;
import jakarta.interceptor.InterceptorBinding;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** All checks of a bean's class, which the build adds. CDI lets a method's {@code @SfCheck} replace those of its class, but not this. */
@InterceptorBinding
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface ClassChecks {
    @Nonbinding
    String[] value();
}
