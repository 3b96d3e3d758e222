package io.quarkiverse.sfauth.runtime.core.cookie;

import java.util.ArrayList;
import java.util.List;

/** Our cookies in one request, in the order sent, and the style that the request's address calls for. */
public record RequestCookies(CookieStyle style, List<CookieHeader.Cookie> all) {

    public RequestCookies {
        all = List.copyOf(all);
    }

    /** The values under the purpose's name; none if there are more than a browser would send. */
    public List<String> values(Purpose purpose) {
        String name = style.name(purpose);
        List<String> values = new ArrayList<>();
        for (CookieHeader.Cookie cookie : all) {
            if (cookie.name().equals(name)) {
                values.add(cookie.value());
            }
        }
        return values.size() > CookieHeader.MAX_OF_ONE_NAME ? List.of() : values;
    }
}
