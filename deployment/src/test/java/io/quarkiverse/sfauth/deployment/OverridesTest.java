package io.quarkiverse.sfauth.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.Index;
import org.jboss.jandex.MethodInfo;
import org.junit.jupiter.api.Test;

class OverridesTest {
    interface Shelf<T> {
        void put(T item);

        void putAll(T[] items);

        <S extends T> void save(S item);

        void count(T item);
    }

    abstract static class Numbers<N extends Number> implements Shelf<N> {
        @Override
        public void count(Number erased) {}
    }

    abstract static class Integers extends Numbers<Integer> {
        @Override
        public void put(Integer item) {}

        public void put(String overload) {}

        @Override
        public void putAll(Integer[] items) {}

        public void putAll(String[] overload) {}

        @Override
        public <S extends Integer> void save(S item) {}

        public void save(String overload) {}
    }

    @Test
    void aGenericMethodIsOneWithItsOverridesAndWithNoOverload() throws IOException {
        Index index = Index.of(Shelf.class, Numbers.class, Integers.class, Object.class);
        ClassInfo owner = index.getClassByName(Integers.class);
        List<MethodInfo> declared = index.getClassByName(Shelf.class).methods();

        assertThat(index.getAllKnownImplementations(Shelf.class).stream()
                        .flatMap(type -> type.methods().stream())
                        .filter(method -> !method.isSynthetic())
                        .filter(method ->
                                declared.stream().anyMatch(other -> new Overrides(index).areOne(method, other, owner))))
                .map(method -> method.name() + " " + method.parameterName(0))
                .containsExactlyInAnyOrder("put item", "putAll items", "save item", "count erased");
    }
}
