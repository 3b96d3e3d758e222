package io.quarkiverse.sfauth.runtime.warmup;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ClassListTest {
    /** If it fails, write the lists again, as the manual's page on performance says. */
    @ParameterizedTest
    @EnumSource(ClassList.class)
    void theListIsCurrent(ClassList list) {
        assertThat(list.names()).hasSizeGreaterThan(500);
        assertThat(list.names()).filteredOn(name -> name.startsWith("io.")).allMatch(ClassList::link);
    }

    @Test
    void aMissingClassIsSkippedAndNoInitializerRuns() {
        assertThat(ClassList.link("io.netty.Gone")).isFalse();
        assertThat(ClassList.link(Explosive.class.getName())).isTrue();
    }

    static final class Explosive {
        static final int VALUE = Integer.parseInt("not a number");
    }
}
