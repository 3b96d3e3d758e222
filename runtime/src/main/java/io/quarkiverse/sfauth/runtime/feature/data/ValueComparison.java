package io.quarkiverse.sfauth.runtime.feature.data;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.AnnotatedField;
import io.quarkiverse.sfauth.runtime.feature.data.ValueShapes.Shape;
import io.quarkus.arc.ClientProxy;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Compares field by field, since many classes have no {@code equals}, or one that looks only at an id. */
final class ValueComparison {
    private static final Pattern PUNCTUATION = Pattern.compile("[\\[\\]{},]+");

    /** Back references and object ids make cycles. */
    private final IdentityHashMap<Object, Object> entered = new IdentityHashMap<>();

    /** What the field being compared tells Jackson to leave out of the objects in it. */
    private List<String> ignored = List.of();

    private final ObjectMapper mapper;
    private final ValueShapes shapes;

    ValueComparison(ObjectMapper mapper, ValueShapes shapes) {
        this.mapper = mapper;
        this.shapes = shapes;
    }

    /** The path of the first difference and what changes there, or null. It quotes no value, as logs may get it. */
    @Nullable
    String loss(@Nullable Object written, @Nullable Object read) {
        if (written == read) {
            return null;
        } else if (written == null || read == null || !isSameKind(written, read)) {
            return " would come back as " + nameOf(read) + " instead of " + nameOf(written);
        }
        Object bare = ClientProxy.unwrap(written);
        Shape shape = shapes.shapeOf(bare.getClass());
        Collection<?> items = ValueShapes.itemsOf(bare);
        String loss = null;
        if (bare instanceof Map<?, ?> map) {
            loss = lossInMap(map, (Map<?, ?>) read);
        } else if (items != null) {
            loss = lossInItems(items, Objects.requireNonNull(ValueShapes.itemsOf(read)));
        } else if (shape.opaque()) {
            return same(bare, read) ? null : " would come back as a different " + nameOf(read);
        }
        return loss != null || shape.fields().isEmpty() ? loss : lossInFields(bare, read, shape);
    }

    private boolean isSameKind(Object written, Object read) {
        return shapes.classOf(written) == shapes.classOf(read)
                || (written instanceof Map.Entry && read instanceof Map.Entry);
    }

    private @Nullable String lossInFields(Object written, Object read, Shape shape) {
        if (entered.put(read, written) == written) {
            return null;
        }
        List<String> outer = ignored;
        for (AnnotatedField field : shape.fields()) {
            JsonIgnoreProperties ignore = field.getAnnotation(JsonIgnoreProperties.class);
            ignored = ignore == null ? List.of() : List.of(ignore.value());
            String loss = outer.contains(field.getName()) ? null : loss(field.getValue(written), field.getValue(read));
            ignored = outer;
            // A hidden field that the class's own equals leaves out is a cache, such as of the hash code.
            if (loss != null
                    && (shape.properties().contains(field)
                            || ValueShapes.itemsOf(written) != null
                            || !written.equals(read))) {
                return "." + field.getName() + loss;
            }
        }
        return null;
    }

    private @Nullable String lossInItems(Collection<?> written, Collection<?> read) {
        if (written.size() != read.size()) {
            return " would come back with " + read.size() + " items instead of " + written.size();
        }
        boolean unordered = written instanceof Set && !(written instanceof SortedSet && read instanceof SortedSet);
        Iterator<?> others = (unordered ? inOrderOf(written, read) : read).iterator();
        int index = 0;
        for (Object item : written) {
            String loss = loss(item, others.next());
            if (loss != null) {
                return "[" + index + "]" + loss;
            }
            index++;
        }
        return null;
    }

    private @Nullable String lossInMap(Map<?, ?> written, Map<?, ?> read) {
        if (written.size() != read.size()) {
            return " would come back with " + read.size() + " keys instead of " + written.size();
        }
        boolean sorted = written instanceof SortedMap && read instanceof SortedMap;
        Iterator<?> keys = (sorted ? read.keySet() : inOrderOf(written.keySet(), read.keySet())).iterator();
        for (Map.Entry<?, ?> entry : written.entrySet()) {
            Object key = keys.next();
            String loss = loss(entry.getKey(), key);
            if (loss != null) {
                return " has a key that is changed: key" + loss;
            }
            loss = loss(entry.getValue(), read.get(key));
            if (loss != null) {
                return "[" + entry.getKey() + "]" + loss;
            }
        }
        return null;
    }

    /** Pairs the members of two sets of one size: by {@code equals}, and the rest by their JSON. */
    private List<@Nullable Object> inOrderOf(Collection<?> written, Collection<?> read) {
        Map<@Nullable Object, @Nullable Object> unpaired = new HashMap<>();
        read.forEach(item -> unpaired.put(item, item));
        List<@Nullable Object> ordered = new ArrayList<>(written);
        List<Integer> gaps = new ArrayList<>();
        for (int i = 0; i < ordered.size(); i++) {
            if (unpaired.containsKey(ordered.get(i))) {
                ordered.set(i, unpaired.remove(ordered.get(i)));
            } else {
                gaps.add(i);
            }
        }
        Iterator<@Nullable Object> rest =
                byJson(unpaired.values(), item -> item).iterator();
        for (int gap : byJson(gaps, ordered::get)) {
            ordered.set(gap, rest.hasNext() ? rest.next() : null);
        }
        return ordered;
    }

    private <T extends @Nullable Object> List<T> byJson(Collection<T> items, Function<T, @Nullable Object> value) {
        record Keyed<T extends @Nullable Object>(String key, T item) {}
        return items.stream()
                .map(item -> new Keyed<>(sortKey(value.apply(item)), item))
                .sorted(Comparator.comparing(Keyed::key))
                .map(Keyed::item)
                .toList();
    }

    /** Starts with the sorted tokens, since a set inside the item comes back in another order too. */
    private String sortKey(@Nullable Object item) {
        String text = jsonOf(item);
        return PUNCTUATION.splitAsStream(text).sorted().collect(Collectors.joining(",")) + text;
    }

    private boolean same(Object written, Object read) {
        // URL.equals asks DNS. StringBuilder, AtomicLong and the like have no equals.
        return written instanceof URL
                ? written.toString().equals(read.toString())
                : Objects.deepEquals(written, read)
                        || (!(written instanceof Enum)
                                && written.hashCode() == System.identityHashCode(written)
                                && jsonOf(written).equals(jsonOf(read)));
    }

    private String jsonOf(@Nullable Object value) {
        try {
            return mapper.writeValueAsString(value);
        } catch (JsonProcessingException noData) {
            // Such as a lock in a private field.
            return "";
        }
    }

    private String nameOf(@Nullable Object value) {
        return value == null ? "null" : shapes.classOf(value).getTypeName();
    }
}
