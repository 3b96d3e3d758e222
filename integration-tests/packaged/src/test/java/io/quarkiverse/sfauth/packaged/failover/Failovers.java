package io.quarkiverse.sfauth.packaged.failover;

import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Tests that mostly wait for servers to notice faults, and so are too slow for every build. */
@Retention(RetentionPolicy.RUNTIME)
@Inherited
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@EnabledIfSystemProperty(named = "failovers", matches = "true", disabledReason = "Needs -Dfailovers")
@interface Failovers {}
