package io.quarkiverse.sfauth.runtime.feature.tokens;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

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
        return text.isEmpty() ? Set.of() : Collections.unmodifiableSet(new TreeSet<>(List.of(text.split(" ", -1))));
    }
}
