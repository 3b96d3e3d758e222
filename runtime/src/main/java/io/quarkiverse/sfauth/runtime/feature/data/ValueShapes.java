package io.quarkiverse.sfauth.runtime.feature.data;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.AnnotationIntrospector;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.introspect.AnnotatedField;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.util.ClassUtil;
import io.quarkus.arc.ClientProxy;
import java.lang.reflect.Modifier;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TimeZone;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Knows what of each class is data. */
final class ValueShapes {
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

    private final Map<Class<?>, Shape> shapes = new ConcurrentHashMap<>();

    /**
     * What is known of a class.
     *
     * @param fields those that must come back: not the transient ones, nor those that Jackson is told to ignore
     * @param properties the fields that are known to be in the JSON
     * @param opaque whether only {@code equals} can compare it
     */
    record Shape(
            Class<?> readAs,
            List<Class<?>> supertypesWithIds,
            boolean isObject,
            List<AnnotatedField> fields,
            Set<AnnotatedField> properties,
            boolean opaque) {}

    private final ObjectMapper mapper;

    ValueShapes(ObjectMapper mapper) {
        this.mapper = mapper;
    }

    Class<?> classOf(Object value) {
        return shapeOf(ClientProxy.unwrap(value).getClass()).readAs();
    }

    static @Nullable Collection<?> itemsOf(Object value) {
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

    Shape shapeOf(Class<?> type) {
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
}
