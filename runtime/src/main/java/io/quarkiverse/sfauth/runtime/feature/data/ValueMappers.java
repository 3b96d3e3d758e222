package io.quarkiverse.sfauth.runtime.feature.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.deser.BeanDeserializerBuilder;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.deser.SettableBeanProperty;
import com.fasterxml.jackson.databind.introspect.AnnotatedField;
import com.fasterxml.jackson.databind.introspect.AnnotatedMethod;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** Configures the mapper of {@link ValueJson}. */
final class ValueMappers {
    private ValueMappers() {}

    static ObjectMapper create() {
        // Only what we wrote is read, and whatever could be written must come back.
        StreamReadConstraints lenient = StreamReadConstraints.builder()
                .maxNameLength(Integer.MAX_VALUE)
                .maxNumberLength(Integer.MAX_VALUE)
                .maxStringLength(Integer.MAX_VALUE)
                .build();
        return JsonMapper.builder(
                        JsonFactory.builder().streamReadConstraints(lenient).build())
                .annotationIntrospector(new ConstructorNames())
                .addModules(
                        new Jdk8Module(),
                        new JavaTimeModule(),
                        new SimpleModule().setDeserializerModifier(new SkipDerivedGetters()))
                // The JDK's parser takes quadratic time.
                .enable(StreamReadFeature.USE_FAST_BIG_NUMBER_PARSER)
                .disable(
                        DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES,
                        DeserializationFeature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE)
                .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
                .enable(SerializationFeature.WRITE_DATES_WITH_ZONE_ID)
                .build();
    }

    /**
     * Jackson adds to the collection of any getter that has no setter, so a second getter doubles a list, and a
     * read-only view fails. Only a class with a field that nothing else sets needs that.
     */
    private static final class SkipDerivedGetters extends BeanDeserializerModifier {
        private static final long serialVersionUID = 1;

        @Override
        public List<BeanPropertyDefinition> updateProperties(
                DeserializationConfig config, BeanDescription bean, List<BeanPropertyDefinition> properties) {
            List<BeanPropertyDefinition> settable = new ArrayList<>(properties);
            settable.removeIf(property ->
                    property.getMutator() == null && property.getMetadata().getMergeInfo() == null);
            if (bean.isRecordType() || ConstructorNames.isBuiltByConstructor(bean.getBeanClass())) {
                return settable;
            }
            for (AnnotatedField field : bean.getClassInfo().fields()) {
                boolean mayHoldItems =
                        field.getType().isContainerType() || !ConstructorNames.isOfTheJdk(field.getRawType());
                if (mayHoldItems
                        && bean.findProperties().stream().noneMatch(property -> field.equals(property.getField()))) {
                    return properties;
                }
            }
            return settable;
        }

        @Override
        public BeanDeserializerBuilder updateBuilder(
                DeserializationConfig config, BeanDescription bean, BeanDeserializerBuilder builder) {
            List<SettableBeanProperty> properties = new ArrayList<>();
            builder.getProperties().forEachRemaining(properties::add);
            properties.stream()
                    .filter(property ->
                            property.getMember() instanceof AnnotatedMethod getter && getter.getParameterCount() == 0)
                    .forEach(property -> builder.addOrReplaceProperty(new UnlessReadOnly(property), true));
            return builder;
        }
    }

    /** Such a class may have read-only views as well. */
    private static final class UnlessReadOnly extends SettableBeanProperty.Delegating {
        private static final long serialVersionUID = 1;

        UnlessReadOnly(SettableBeanProperty property) {
            super(property);
        }

        @Override
        protected SettableBeanProperty withDelegate(SettableBeanProperty property) {
            return new UnlessReadOnly(property);
        }

        @Override
        public void deserializeAndSet(JsonParser parser, DeserializationContext context, Object bean)
                throws IOException {
            Object target = getMember().getValue(bean);
            try {
                if (target instanceof Collection<?> items) {
                    items.addAll(List.of());
                } else if (target instanceof Map<?, ?> map) {
                    map.putAll(Map.of());
                }
            } catch (UnsupportedOperationException readOnly) {
                target = null;
            }
            if (target == null) {
                parser.skipChildren();
            } else {
                delegate.deserializeAndSet(parser, context, bean);
            }
        }
    }
}
