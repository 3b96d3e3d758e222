package io.quarkiverse.sfauth.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jboss.jandex.Index;
import org.jboss.jandex.Indexer;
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

    abstract static class Longs extends Numbers<Long> {
        @Override
        public void count(Number erasedAgain) {}
    }

    abstract static class Rows<E> implements Shelf<E[]> {}

    abstract static class Lines extends Rows<String> {
        @Override
        public void put(String[] row) {}

        public void put(String overload) {}
    }

    static class Outer<T> {
        class Inner {
            void put(T item) {}
        }
    }

    static class Words extends Outer<String> {
        class Word extends Inner {
            @Override
            void put(String word) {}
        }
    }

    interface Text<T extends CharSequence> {
        void accept(T text);
    }

    static class Plain {
        public void accept(String text) {}
    }

    static class Bridged extends Plain implements Text<String>, Consumer<String> {}

    @Test
    void aGenericMethodIsOneWithItsOverridesAndWithNoOverload() throws IOException {
        assertThat(overriding(Shelf.class, Numbers.class, Integers.class, Longs.class, Lines.class))
                .filteredOn(method -> !method.isSynthetic())
                .map(method -> method.name() + " " + method.parameterName(0))
                .containsExactlyInAnyOrder(
                        "put item", "putAll items", "save item", "count erased", "count erasedAgain", "put row");
    }

    @Test
    void anEnclosingClassesVariableLosesNoOverride() throws IOException {
        assertThat(overriding(Outer.Inner.class, Words.Word.class))
                .map(method -> method.parameterName(0))
                .contains("word");
    }

    @Test
    void everyBridgeToAnInheritedMethodCounts() throws IOException {
        assertThat(overriding(Text.class, Bridged.class))
                .map(method -> method.parameterType(0).toString())
                .containsExactlyInAnyOrder("java.lang.CharSequence", "java.lang.Object");
    }

    private static List<MethodInfo> overriding(Class<?> supertype, Class<?>... owners) throws IOException {
        Indexer indexer = new Indexer();
        for (Class<?> type : OverridesTest.class.getNestMembers()) {
            indexer.indexClass(type);
        }
        Index index = indexer.complete();
        return Stream.of(owners)
                .flatMap(owner -> index.getClassByName(owner).methods().stream())
                .filter(method -> index.getClassByName(supertype).methods().stream()
                        .anyMatch(other -> new Overrides(index).areOne(method, other, method.declaringClass())))
                .toList();
    }
}
