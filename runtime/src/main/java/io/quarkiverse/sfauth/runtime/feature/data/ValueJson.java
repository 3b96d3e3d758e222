package io.quarkiverse.sfauth.runtime.feature.data;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.AnnotationIntrospector;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.exc.InvalidDefinitionException;
import com.fasterxml.jackson.databind.introspect.AnnotatedField;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.type.TypeFactory;
import com.fasterxml.jackson.databind.util.ClassUtil;
import io.quarkiverse.sfauth.runtime.core.session.Causes;
import io.quarkus.arc.ClientProxy;
import jakarta.enterprise.context.ApplicationScoped;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.net.InetAddress;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TimeZone;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns session values into JSON and back. Not with the app's mapper: a change to that would make stored values unreadable. */
@ApplicationScoped // Made on first use, since many apps store nothing in their sessions.
public class ValueJson {
    private static final String IN_NATIVE = " In a native image, annotate it with @RegisterForReflection.";
    private static final Pattern PUNCTUATION = Pattern.compile("[\\[\\]{},]+");
    private static final Pattern LONE_SURROGATE = Pattern.compile("\\p{Cs}");

    /** Deeper than any type that an app spells out. Jackson needs much stack for each level. */
    private static final int MAX_TYPE_DEPTH = 16;

    /** Apps read these by the public type, whatever class implements it. */
    private static final List<Class<?>> PUBLIC_TYPES = List.of(
            Map.class,
            Set.class,
            Collection.class,
            Object[].class,
            JsonNode.class,
            ZoneId.class,
            TimeZone.class,
            ByteBuffer.class,
            Charset.class,
            Path.class,
            InetAddress.class);

    private final ObjectMapper mapper = ValueMappers.create();
    private final Map<Class<?>, Shape> shapes = new ConcurrentHashMap<>();

    /** Reads the JSON back, and refuses a value that would come back changed. */
    String write(Object value) {
        Object bare = ClientProxy.unwrap(value);
        String text;
        try {
            // First, since it stops at a value that holds itself.
            text = mapper.writeValueAsString(bare);
        } catch (JsonProcessingException e) {
            if (Causes.of(e).anyMatch(StreamConstraintsException.class::isInstance)) {
                throw new IllegalArgumentException(
                        "The value holds itself, or is nested more than " + StreamWriteConstraints.DEFAULT_MAX_DEPTH
                                + " levels deep, so it is not stored. That limit is fixed, whatever "
                                + ServerDataCodec.SETTING + " allows.");
            }
            throw unmappable(bare.getClass(), e);
        }
        String loss;
        try {
            JavaType type = typeOf(List.of(bare), 0);
            if (type.isContainerType() || type.hasGenericTypes() || type.isAbstract()) {
                // Jackson names a subtype only where it knows the declared type.
                text = mapper.writerFor(type).writeValueAsString(bare);
            }
            loss = new Comparison().loss(bare, mapper.readValue(text, type));
        } catch (JsonProcessingException e) {
            throw unreadable(bare, pathOf(e) + ": " + e.getOriginalMessage(), e);
        } catch (StackOverflowError e) {
            // Jackson needs more stack to read a chain of records than to write it.
            throw unreadable(bare, " is nested too deeply for a thread's stack", null);
        }
        if (loss != null) {
            throw unreadable(bare, loss, null);
        }
        // UTF-8 would turn half of a surrogate pair into a question mark.
        return LONE_SURROGATE
                .matcher(text)
                .replaceAll(half -> "\\\\u" + Integer.toHexString(half.group().charAt(0)));
    }

    <T> Optional<T> read(String text, Type wanted) {
        JavaType type = mapper.constructType(wanted);
        try {
            return Optional.ofNullable(mapper.readValue(text, type));
        } catch (InvalidDefinitionException e) {
            throw unmappable(type.getRawClass(), e);
        } catch (JsonProcessingException e) {
            // An earlier version of the app stored another shape. An error would last until the user signs out.
            return Optional.empty();
        }
    }

    /** The type that an app would read all these values as. Erasure hides its arguments, so the contents give them. */
    private JavaType typeOf(List<Object> values, int depth) {
        TypeFactory types = mapper.getTypeFactory();
        Class<?> type = depth > MAX_TYPE_DEPTH ? Object.class : commonClass(values);
        int count = type == Object[].class ? 1 : type.getTypeParameters().length;
        if (count == 0) {
            return types.constructType(type);
        }
        List<List<Object>> contents =
                Stream.<List<Object>>generate(ArrayList::new).limit(count).toList();
        List<Consumer<Object>> sinks =
                contents.stream().<Consumer<Object>>map(list -> list::add).toList();
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        values.forEach(value -> collectArguments(value, sinks, seen));
        JavaType[] arguments = new JavaType[count];
        for (int i = 0; i < count; i++) {
            JavaType found = typeOf(contents.get(i), depth + 1);
            arguments[i] = found.isJavaLangObject() && !type.isArray()
                    ? types.constructType(type.getTypeParameters()[i])
                    : found;
        }
        return type.isArray() ? types.constructArrayType(arguments[0]) : types.constructParametricType(type, arguments);
    }

    /** Values of several classes can be told apart only by a supertype that has type ids. */
    private Class<?> commonClass(List<Object> values) {
        Set<Class<?>> classes = values.stream().map(this::classOf).collect(Collectors.toSet());
        if (classes.isEmpty()) {
            return Object.class;
        }
        Class<?> first = classes.iterator().next();
        Shape shape = shapeOf(first);
        // A type id would turn an enum's string into an array, which its own class cannot read.
        if (classes.size() == 1 && !shape.isObject()) {
            return first;
        }
        return shape.supertypesWithIds().stream()
                .filter(parent -> classes.stream().allMatch(parent::isAssignableFrom))
                .reduce((one, other) -> other.isAssignableFrom(one) ? other : one)
                .orElse(classes.size() == 1 ? first : Object.class);
    }

    private Class<?> classOf(Object value) {
        return shapeOf(ClientProxy.unwrap(value).getClass()).readAs();
    }

    /** Hands each sink what the value holds for the type parameter at that index. */
    private void collectArguments(Object value, List<Consumer<Object>> sinks, Set<Object> seen) {
        Collection<?> items = itemsOf(value);
        if (value instanceof Map<?, ?> map && sinks.size() == 2) {
            map.keySet().stream().filter(Objects::nonNull).forEach(sinks.get(0));
            map.values().stream().filter(Objects::nonNull).forEach(sinks.get(1));
        } else if (items != null && sinks.size() == 1) {
            items.stream().filter(Objects::nonNull).forEach(sinks.get(0));
        } else if (seen.add(value)) {
            List<String> variables = Stream.of(value.getClass().getTypeParameters())
                    .map(TypeVariable::getName)
                    .limit(sinks.size())
                    .toList();
            for (AnnotatedField field : shapeOf(value.getClass()).fields()) {
                Object held = field.getValue(value);
                if (held != null) {
                    sinkFor(field.getAnnotated().getGenericType(), variables, sinks, seen)
                            .accept(held);
                }
            }
        }
    }

    private Consumer<Object> sinkFor(
            Type declared, List<String> variables, List<Consumer<Object>> sinks, Set<Object> seen) {
        if (declared instanceof TypeVariable<?> variable && variables.contains(variable.getName())) {
            return sinks.get(variables.indexOf(variable.getName()));
        } else if (declared instanceof WildcardType wildcard) {
            return sinkFor(wildcard.getUpperBounds()[0], variables, sinks, seen);
        } else if (declared instanceof GenericArrayType array) {
            Consumer<Object> inner = sinkFor(array.getGenericComponentType(), variables, sinks, seen);
            return held -> collectArguments(held, List.of(inner), seen);
        } else if (declared instanceof ParameterizedType generic) {
            List<Consumer<Object>> inner = Stream.of(generic.getActualTypeArguments())
                    .map(argument -> sinkFor(argument, variables, sinks, seen))
                    .toList();
            return held -> collectArguments(held, inner, seen);
        }
        return held -> {};
    }

    private static @Nullable Collection<?> itemsOf(Object value) {
        if (value instanceof Object[] array) {
            return Arrays.asList(array);
        } else if (value instanceof Optional<?> optional) {
            return optional.stream().toList();
        } else if (value instanceof AtomicReference<?> reference) {
            return Collections.singletonList(reference.get());
        } else if (value instanceof Map.Entry<?, ?> entry) {
            return Arrays.asList(entry.getKey(), entry.getValue());
        }
        return value instanceof Collection<?> items ? items : null;
    }

    /**
     * What is known of a class.
     *
     * @param fields those that must come back: not the transient ones, nor those that Jackson is told to ignore
     * @param properties the fields that are known to be in the JSON
     * @param opaque whether only {@code equals} can compare it
     */
    private record Shape(
            Class<?> readAs,
            List<Class<?>> supertypesWithIds,
            boolean isObject,
            List<AnnotatedField> fields,
            Set<AnnotatedField> properties,
            boolean opaque) {}

    private Shape shapeOf(Class<?> type) {
        return shapes.computeIfAbsent(type, this::inspect);
    }

    private Shape inspect(Class<?> own) {
        Class<?> type = own.isAnonymousClass() && own.getSuperclass() != Object.class ? own.getSuperclass() : own;
        Class<?> readAs = PUBLIC_TYPES.stream()
                .filter(candidate -> candidate.isAssignableFrom(own))
                .findFirst()
                .orElse(type);
        SerializationConfig config = mapper.getSerializationConfig();
        List<Class<?>> parents = ClassUtil.findRawSuperTypes(type, Object.class, true).stream()
                .filter(parent -> !ConstructorNames.isOfTheJdk(parent))
                .filter(parent -> config.getAnnotationIntrospector()
                                .findPolymorphicTypeInfo(
                                        config,
                                        config.introspectClassAnnotations(parent)
                                                .getClassInfo())
                        != null)
                .toList();
        // A library's collection has fields that are not data. An app's subclass of ArrayList may have some that are.
        Class<?> parent = type.getSuperclass();
        boolean extendsConcrete = parent != null
                && parent != Object.class
                && ConstructorNames.isOfTheJdk(parent)
                && !Modifier.isAbstract(parent.getModifiers());
        if (ConstructorNames.isOfTheJdk(type)
                || type.isEnum()
                || type.isArray()
                || (readAs != type && !extendsConcrete)) {
            return new Shape(readAs, parents, false, List.of(), Set.of(), true);
        }
        BeanDescription bean = config.introspect(mapper.constructType(type));
        Set<AnnotatedField> properties = bean.findProperties().stream()
                .filter(BeanPropertyDefinition::hasField)
                .map(BeanPropertyDefinition::getField)
                .collect(Collectors.toSet());
        List<AnnotatedField> fields = keptFields(bean);
        return new Shape(
                fields.isEmpty() ? readAs : type,
                parents,
                bean.findJsonValueAccessor() == null,
                fields,
                properties,
                false);
    }

    private List<AnnotatedField> keptFields(BeanDescription bean) {
        DeserializationConfig config = mapper.getDeserializationConfig();
        AnnotationIntrospector annotations = config.getAnnotationIntrospector();
        BeanDescription read = config.introspect(bean.getType());
        Set<String> ignored = new HashSet<>();
        for (BeanPropertyDefinition property : read.findProperties()) {
            if (property.getMutator() != null
                    && annotations.findPropertyAccess(property.getMutator()) == JsonProperty.Access.WRITE_ONLY) {
                ignored.add(property.getInternalName());
            }
        }
        ignored.addAll(read.getIgnoredPropertyNames());
        ignored.addAll(annotations
                .findPropertyIgnoralByName(config, bean.getClassInfo())
                .getIgnored());
        Set<String> included = annotations
                .findPropertyInclusionByName(config, bean.getClassInfo())
                .getIncluded();
        List<AnnotatedField> fields = new ArrayList<>();
        for (AnnotatedField field : bean.getClassInfo().fields()) {
            String name = Objects.requireNonNullElse(annotations.findImplicitPropertyName(field), field.getName());
            boolean leftOut = field.isTransient()
                    || ignored.contains(name)
                    || (included != null && !included.contains(name))
                    || Boolean.TRUE.equals(annotations.isIgnorableType(
                            config.introspectClassAnnotations(field.getType()).getClassInfo()))
                    || field.getRawType().getName().equals("kotlin.Lazy");
            if (!leftOut
                    && !ConstructorNames.isOfTheJdk(field.getDeclaringClass())
                    && field.getAnnotated().trySetAccessible()) {
                fields.add(field);
            }
        }
        return fields;
    }

    /** Compares field by field, since many classes have no {@code equals}, or one that looks only at an id. */
    private final class Comparison {
        /** Back references and object ids make cycles. */
        private final IdentityHashMap<Object, Object> entered = new IdentityHashMap<>();

        /** What the field being compared tells Jackson to leave out of the objects in it. */
        private List<String> ignored = List.of();

        /** The path of the first difference and what changes there, or null. It quotes no value, as logs may get it. */
        @Nullable
        String loss(@Nullable Object written, @Nullable Object read) {
            if (written == read) {
                return null;
            } else if (written == null || read == null || !isSameKind(written, read)) {
                return " would come back as " + nameOf(read) + " instead of " + nameOf(written);
            }
            Object bare = ClientProxy.unwrap(written);
            Shape shape = shapeOf(bare.getClass());
            Collection<?> items = itemsOf(bare);
            String loss = null;
            if (bare instanceof Map<?, ?> map) {
                loss = lossInMap(map, (Map<?, ?>) read);
            } else if (items != null) {
                loss = lossInItems(items, Objects.requireNonNull(itemsOf(read)));
            } else if (shape.opaque()) {
                return same(bare, read) ? null : " would come back as a different " + nameOf(read);
            }
            return loss != null || shape.fields().isEmpty() ? loss : lossInFields(bare, read, shape);
        }

        private boolean isSameKind(Object written, Object read) {
            return classOf(written) == classOf(read) || (written instanceof Map.Entry && read instanceof Map.Entry);
        }

        private @Nullable String lossInFields(Object written, Object read, Shape shape) {
            if (entered.put(read, written) == written) {
                return null;
            }
            List<String> outer = ignored;
            for (AnnotatedField field : shape.fields()) {
                JsonIgnoreProperties ignore = field.getAnnotation(JsonIgnoreProperties.class);
                ignored = ignore == null ? List.of() : List.of(ignore.value());
                String loss =
                        outer.contains(field.getName()) ? null : loss(field.getValue(written), field.getValue(read));
                ignored = outer;
                // A hidden field that the class's own equals leaves out is a cache, such as of the hash code.
                if (loss != null
                        && (shape.properties().contains(field) || itemsOf(written) != null || !written.equals(read))) {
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
            return value == null ? "null" : classOf(value).getTypeName();
        }
    }

    private static String pathOf(JsonProcessingException failure) {
        return failure instanceof JsonMappingException mapping
                ? mapping.getPath().stream()
                        .map(step ->
                                step.getFieldName() == null ? "[" + step.getIndex() + "]" : "." + step.getFieldName())
                        .collect(Collectors.joining())
                : "";
    }

    private static IllegalArgumentException unmappable(Class<?> type, JsonProcessingException cause) {
        return new IllegalArgumentException(
                "Jackson cannot map " + type.getName()
                        + " as session data. Make it a record, or give it getters and a constructor." + IN_NATIVE,
                cause);
    }

    private static IllegalArgumentException unreadable(Object value, String loss, @Nullable Throwable cause) {
        return new IllegalArgumentException(
                "A " + value.getClass().getName()
                        + " could not be read back from the session, so it is not stored: value"
                        + loss + ". Make it, and each class that it holds, a record with exact types instead of Object;"
                        + " or give each parameter of its constructor a getter of that name;"
                        + " or use @JsonCreator, and @JsonTypeInfo for abstract types."
                        + " Use strings, numbers or enums as map keys, and mark a field that need not come back transient."
                        + IN_NATIVE,
                cause);
    }
}
