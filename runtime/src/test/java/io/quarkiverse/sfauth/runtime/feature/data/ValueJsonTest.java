package io.quarkiverse.sfauth.runtime.feature.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.annotation.JsonBackReference;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonManagedReference;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.type.TypeFactory;
import java.math.BigDecimal;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ValueJsonTest {
    private static final String SEED = "20301";
    private static final TypeFactory TYPES = TypeFactory.defaultInstance();
    private static final ValueJson JSON = new ValueJson();

    static {
        JSON.setUp();
    }

    sealed interface Payment {}

    record Card(int number) implements Payment {}

    record Voucher(int number) implements Payment {}

    record Cash() implements Payment {}

    enum Credit implements Payment {
        STORE
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
    @JsonSubTypes(@JsonSubTypes.Type(Cat.class))
    interface Pet {}

    record Cat(String name) implements Pet {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS)
    public static class Animal {}

    public static final class Dog extends Animal {}

    record Sku(String code) {}

    record Loose(Object held) {}

    record Box<T>(T held) {}

    record Page<T>(List<? extends T> items, Map<String, T> byName) {}

    record Ranking(TreeSet<String> names) {}

    record Secretive(String name, @JsonIgnore @Nullable String password) {}

    record Partial(@JsonIgnoreProperties("code") List<Sku> skus, Map.Entry<String, Long> entry) {}

    public static final class Bean<T> {
        private final List<T> items = new ArrayList<>();

        public List<T> getItems() {
            return items;
        }

        public List<T> getAll() {
            return items;
        }

        public List<T> getView() {
            return Collections.unmodifiableList(items);
        }
    }

    public static final class Immutable<T> {
        private final T xValue;
        private final boolean isGift;

        Immutable(T xValue, boolean isGift) {
            this.xValue = xValue;
            this.isGift = isGift;
        }

        public T getXValue() {
            return xValue;
        }

        public boolean isGift() {
            return isGift;
        }
    }

    public static class GetterOnly {
        private final List<String> list = new ArrayList<>();

        public List<String> getItems() {
            return list;
        }

        public List<String> getView() {
            return List.copyOf(list);
        }
    }

    public static final class Doubling extends GetterOnly {
        public List<String> getAll() {
            return getItems();
        }
    }

    public static final class Id {
        public final String text;
        private final Object lock = new Object();
        transient int reads;

        public Id(String text) {
            this.text = text;
        }

        Id read() {
            synchronized (lock) {
                reads++;
            }
            return this;
        }
    }

    public static final class Parent {
        @JsonManagedReference
        public Set<Child> children = new HashSet<>();
    }

    public static final class Child {
        public int number;

        @JsonBackReference
        public @Nullable Parent parent;
    }

    public static final class Named extends ArrayList<String> {
        private static final long serialVersionUID = 1;
        public String name = "";
    }

    /** A value, and the type that an app would read it as. */
    record Sample(Object value, JavaType type) {
        static Sample of(Object value, Class<?> type, JavaType... arguments) {
            return new Sample(value, TYPES.constructParametricType(type, arguments));
        }
    }

    @Property(seed = SEED, tries = 500)
    void aValueWithExactTypesReadsBackEqual(@ForAll("exact") Sample sample) {
        assertReadsBack(sample, JSON.write(sample.value()));
    }

    @Property(seed = SEED, tries = 500)
    void anyOtherValueReadsBackEqualOrIsRefused(@ForAll("loose") Sample sample) {
        String text;
        try {
            text = JSON.write(sample.value());
        } catch (IllegalArgumentException refused) {
            assertThat(refused).hasMessageContaining("not stored: value");
            return;
        }
        assertReadsBack(sample, text);
    }

    private static void assertReadsBack(Sample sample, String text) {
        Object read = JSON.read(new String(text.getBytes(UTF_8), UTF_8), sample.type())
                .orElseThrow();
        assertThat(plain(read)).isEqualTo(plain(sample.value()));
    }

    /** Replaces the classes that have no {@code equals}. */
    private static Object plain(Object value) {
        if (value instanceof Bean<?> bean) {
            return List.of("bean", plain(bean.items));
        } else if (value instanceof Immutable<?> immutable) {
            return List.of("immutable", plain(immutable.xValue), immutable.isGift);
        } else if (value instanceof Box<?> box) {
            return new Box<>(plain(box.held()));
        } else if (value instanceof Page<?> page) {
            return List.of("page", plain(page.items()), plain(page.byName()));
        } else if (value instanceof Loose loose) {
            return new Loose(plain(loose.held()));
        } else if (value instanceof Map<?, ?> map) {
            return Set.copyOf(map.entrySet().stream()
                    .map(entry -> Map.entry(entry.getKey(), plain(entry.getValue())))
                    .toList());
        } else if (value instanceof Set<?> set) {
            return Set.copyOf(set.stream().map(ValueJsonTest::plain).toList());
        }
        return value instanceof List<?> list
                ? list.stream().map(ValueJsonTest::plain).toList()
                : value;
    }

    @Provide
    Arbitrary<Sample> exact() {
        return Arbitraries.recursive(ValueJsonTest::leaves, ValueJsonTest::wrapped, 0, 4);
    }

    @Provide
    Arbitrary<Sample> loose() {
        JavaType object = TYPES.constructType(Object.class);
        Arbitrary<Sample> risky = Arbitraries.oneOf(
                exact().map(it -> Sample.of(new Loose(it.value()), Loose.class)),
                exact().map(it -> Sample.of(List.of(it.value(), "text", 1), List.class, object)),
                leaves().filter(it -> !it.type().isAbstract())
                        .map(it -> Sample.of(Map.of(it.value(), "text"), Map.class, it.type(), object)));
        return Arbitraries.recursive(() -> risky, ValueJsonTest::wrapped, 0, 2);
    }

    private static Arbitrary<Sample> leaves() {
        Arbitrary<Instant> instants = Arbitraries.longs().map(nanos -> Instant.EPOCH.plusNanos(nanos));
        Arbitrary<Object> values = Arbitraries.oneOf(List.of(
                Arbitraries.strings().all().ofMaxLength(5),
                Arbitraries.of("\ud800", "a\udc00\ud83d\ude00", true, 'c', Double.NaN, -0.0, new BigDecimal("19.90")),
                Arbitraries.integers(),
                Arbitraries.longs(),
                Arbitraries.shorts(),
                Arbitraries.floats(),
                Arbitraries.doubles(),
                Arbitraries.bigDecimals(),
                Arbitraries.longs().map(bits -> new UUID(bits, bits)),
                Arbitraries.longs().map(Duration::ofNanos),
                Arbitraries.strings().ofMaxLength(3).map(Sku::new),
                instants,
                instants.map(instant -> instant.atZone(ZoneId.of("Europe/Paris")))));
        return Arbitraries.oneOf(
                values.map(value -> Sample.of(value, value.getClass())),
                values.map(value -> Sample.of(value, value.getClass())),
                Arbitraries.of(
                        Sample.of(new Card(1), Payment.class),
                        Sample.of(new Voucher(1), Payment.class),
                        Sample.of(new Cash(), Payment.class),
                        Sample.of(new Card(1), Card.class),
                        Sample.of(Credit.STORE, Credit.class),
                        Sample.of(new Cat("Tom"), Pet.class),
                        Sample.of(ZoneId.of("Asia/Tokyo"), ZoneId.class),
                        Sample.of(
                                List.of(new Card(1), new Voucher(1), Credit.STORE),
                                List.class,
                                TYPES.constructType(Payment.class))));
    }

    private static Arbitrary<Sample> wrapped(Arbitrary<Sample> inner) {
        return inner.flatMap(it -> {
            Object value = it.value();
            Bean<Object> bean = new Bean<>();
            bean.items.add(value);
            return Arbitraries.of(
                    Sample.of(List.of(value, value), List.class, it.type()),
                    Sample.of(Set.of(value), Set.class, it.type()),
                    Sample.of(Map.of(7L, value), Map.class, TYPES.constructType(Long.class), it.type()),
                    Sample.of(new Box<>(value), Box.class, it.type()),
                    Sample.of(new Page<>(List.of(value), Map.of("a", value)), Page.class, it.type()),
                    Sample.of(new Immutable<>(value, true), Immutable.class, it.type()),
                    Sample.of(bean, Bean.class, it.type()));
        });
    }

    static Stream<Arguments> losses() {
        Doubling doubling = new Doubling();
        doubling.getItems().add("a");
        TreeSet<String> reversed = new TreeSet<>(Comparator.reverseOrder());
        reversed.addAll(List.of("a", "b"));
        Named named = new Named();
        named.name = "lost";
        return Stream.of(
                Arguments.of(doubling, "value.list would come back with 2 items instead of 1"),
                Arguments.of(
                        new Loose(5L), "value.held would come back as java.lang.Integer instead of java.lang.Long"),
                Arguments.of(new Loose(Set.of(1)), "instead of java.util.Set"),
                Arguments.of(Map.of("name", "Ann", "born", LocalDate.EPOCH), "value[born] would"),
                Arguments.of(Map.of(new Sku("a"), 1), "key.code would"),
                Arguments.of(new Ranking(reversed), "value.names[0] would"),
                Arguments.of(Timestamp.from(Instant.ofEpochSecond(1, 1)), "a different java.sql.Timestamp"),
                Arguments.of(named, "value.name would"));
    }

    @ParameterizedTest
    @MethodSource("losses")
    void aRefusalNamesWhatWouldBeLost(Object value, String loss) {
        assertThatIllegalArgumentException().isThrownBy(() -> JSON.write(value)).withMessageContaining(loss);
    }

    @Test
    void whatIsLeftOutOnPurposeIsNoLoss() {
        assertThat(JSON.write(new Secretive("Ann", "secret"))).isEqualTo("{\"name\":\"Ann\"}");
        assertThat(JSON.write(new Partial(List.of(new Sku("a")), Map.entry("a", 1L))))
                .isEqualTo("{\"skus\":[{}],\"entry\":{\"a\":1}}");
        assertThat(JSON.write(new Id("a").read())).isEqualTo("{\"text\":\"a\"}");
    }

    @Test
    void aListOfAClassAndItsSubclassKeepsBoth() {
        String text = JSON.write(List.of(new Animal(), new Dog()));
        assertThat(JSON.<List<Animal>>read(text, TYPES.constructCollectionType(List.class, Animal.class))
                        .orElseThrow())
                .hasExactlyElementsOfTypes(Animal.class, Dog.class);
    }

    @Test
    void arraysAndOptionalsAreStored() {
        assertThat(JSON.write(new int[] {1})).isEqualTo("[1]");
        assertThat(JSON.write(new Sku[] {new Sku("a")})).isEqualTo("[{\"code\":\"a\"}]");
        assertThat(JSON.write(List.of(Optional.of(1L), Optional.empty()))).isEqualTo("[1,null]");
    }

    @Test
    void aLargeSetOfObjectsWithBackReferencesAndNoEqualsIsStored() {
        Parent parent = new Parent();
        IntStream.range(0, 20_000).forEach(number -> {
            Child child = new Child();
            child.number = number;
            child.parent = parent;
            parent.children.add(child);
        });
        assertThat(JSON.<Parent>read(JSON.write(parent), Parent.class).orElseThrow().children)
                .hasSize(20_000);
    }

    @Test
    void whatEarlierReleasesStoredStillReads() {
        assertThat(JSON.<Card>read("{\"number\":1}", Card.class)).contains(new Card(1));
        assertThat(JSON.<Id>read("\"a\"", Id.class).map(id -> id.text)).contains("a");
        assertThat(JSON.<GetterOnly>read("{\"items\":[\"a\"],\"view\":[\"a\"]}", GetterOnly.class)
                        .map(GetterOnly::getItems))
                .contains(List.of("a"));
        assertThat(JSON.read("{\"gift\":true,\"xvalue\":19.90}", Immutable.class)
                        .map(ValueJsonTest::plain))
                .contains(List.of("immutable", 19.9, true));
    }
}
