package io.quarkiverse.sfauth.runtime.feature.tokens;

import java.util.AbstractSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Scopes as RFC 6749 writes them, with spaces between. */
public final class TokenScopes {
    public static final String RULE = "printable ASCII with no space, double quote or backslash";

    private static final Pattern SCOPE = Pattern.compile("[!#-\\[\\]-~]+");

    private TokenScopes() {}

    public static boolean isValid(String scope) {
        return SCOPE.matcher(scope).matches();
    }

    public static String join(Collection<String> scopes) {
        return String.join(" ", scopes);
    }

    /** Sorted, and immutable. */
    public static Set<String> split(String text) {
        if (text.isEmpty()) {
            return Set.of();
        }
        Set<String> sorted = new TreeSet<>(List.of(text.split(" ", -1)));
        return new Joined(join(sorted), sorted.size());
    }

    /** About how much heap the set takes. An app's own store may give any kind. */
    static int bytesOf(Set<String> scopes) {
        return scopes instanceof Joined joined
                ? joined.text.length()
                : scopes.stream().mapToInt(scope -> 96 + scope.length()).sum();
    }

    /** One text for all scopes. As objects of their own, short ones would take twenty times the room. */
    private static final class Joined extends AbstractSet<String> {
        private final String text;
        private final int size;

        Joined(String text, int size) {
            this.text = " " + text + " ";
            this.size = size;
        }

        @Override
        public boolean contains(@Nullable Object wanted) {
            return wanted instanceof String scope && scope.indexOf(' ') < 0 && text.contains(" " + scope + " ");
        }

        @Override
        public Iterator<String> iterator() {
            return List.of(text.substring(1, text.length() - 1).split(" ", -1)).iterator();
        }

        @Override
        public int size() {
            return size;
        }
    }
}
