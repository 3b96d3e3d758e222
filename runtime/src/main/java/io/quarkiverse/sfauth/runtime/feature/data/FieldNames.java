package io.quarkiverse.sfauth.runtime.feature.data;

import com.fasterxml.jackson.databind.introspect.AnnotatedField;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Has Jackson read a field under the name that it gave the field's getter. It would silently skip some otherwise. */
class FieldNames extends JacksonAnnotationIntrospector {
    private static final long serialVersionUID = 1;
    private static final Pattern CAPITALS = Pattern.compile("^\\p{Lu}*");

    @Override
    public @Nullable String findImplicitPropertyName(AnnotatedMember member) {
        if (member instanceof AnnotatedField field
                && !field.isPublic()
                && !field.getDeclaringClass().isRecord()) {
            String name = asInJson(field.getName(), field.getDeclaringClass());
            // An annotation, or another field of that name, has settled it already.
            boolean settled = field.getAnnotated().getAnnotations().length > 0
                    || Stream.of(field.getDeclaringClass().getDeclaredFields())
                            .anyMatch(other -> other.getName().equals(name));
            return settled ? null : name;
        }
        return null;
    }

    /** {@code isGift()} gives {@code gift}, and {@code getXCode()} gives {@code xcode}. */
    static String asInJson(String name, Class<?> type) {
        String capitalised = Character.toUpperCase(name.charAt(0)) + name.substring(1);
        if (name.matches("is\\p{Lu}.*") && hasMethod(type, name)) {
            return lowered(name.substring(2));
        }
        return hasMethod(type, "get" + capitalised) ? lowered(capitalised) : name;
    }

    private static String lowered(String name) {
        return CAPITALS.matcher(name).replaceFirst(capitals -> capitals.group().toLowerCase(Locale.ROOT));
    }

    private static boolean hasMethod(Class<?> type, String name) {
        return Stream.of(type.getMethods()).anyMatch(method -> method.getName().equals(name));
    }
}
