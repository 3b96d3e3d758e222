package io.quarkiverse.sfauth.runtime.feature.data;

import io.quarkiverse.sfauth.runtime.core.cookie.CookieStyle;
import io.quarkiverse.sfauth.runtime.core.cookie.Purpose;
import io.quarkiverse.sfauth.runtime.core.cookie.ResponseCookies;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.core.request.RequestKinds;
import io.quarkiverse.sfauth.runtime.core.session.AuthState;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads and writes one request's cookies beside the session's own, and keeps them within their budget. */
public final class DataCookies {

    private final ResponsePlan plan;
    private final ResponseCookies cookies;

    final SessionDataCodec codec;

    public DataCookies(ResponsePlan plan, SessionDataCodec codec) {
        this.plan = plan;
        this.cookies = plan.cookies();
        this.codec = codec;
    }

    void requireUnsent() {
        plan.requireUnsent();
    }

    SessionDataCodec.Entries open(Purpose purpose, String context) {
        AuthState state = plan.currentState();
        List<String> values = new ArrayList<>(state.cookies().values(purpose));
        // An earlier release kept a guest's values in the session's cookie.
        if (purpose == Purpose.GUEST_DATA) {
            values.addAll(state.cookies().values(Purpose.DATA));
        }
        return codec.open(purpose == Purpose.GUEST_DATA ? Purpose.DATA : purpose, context, values, state.now());
    }

    void write(Purpose purpose, String context, Collection<Map.Entry<String, String>> entries, int maxChars) {
        CookieStyle style = cookies.style();
        String name = style.name(purpose);
        AuthState state = plan.currentState();
        String value = entries.isEmpty() ? null : codec.seal(purpose, context, entries, maxChars, state.now());
        if (purpose == Purpose.GUEST_DATA
                && !codec.open(Purpose.DATA, context, state.cookies().values(Purpose.DATA), state.now())
                        .all()
                        .isEmpty()) {
            cookies.clear(style.name(Purpose.DATA));
        }
        if (value == null) {
            cookies.clear(name);
            return;
        }
        Session session = purpose == Purpose.FLASH ? null : state.session();
        // These are written rarely, so they last as long as the session possibly can.
        if (session != null) {
            cookies.set(
                    name,
                    value,
                    style.setForSession(
                            name,
                            value,
                            session.life().endsAt() - state.now(),
                            session.life().remembered()));
        } else {
            cookies.set(
                    name,
                    value,
                    codec.isGuest(context)
                            ? style.setForSession(name, value, codec.guestMillis(), false)
                            : style.setUntilClosed(name, value));
        }
    }

    boolean isPreview() {
        HttpServerRequest request = plan.context().request();
        return request.method().equals(HttpMethod.HEAD) || RequestKinds.isPrefetch(request);
    }

    void drop(Purpose purpose) {
        cookies.clearIfPresent(purpose);
    }

    /** The longest value that keeps all our cookies within their budget, once another has shrunk by so much. */
    int room(Purpose purpose, int reclaimed) {
        int others = Stream.of(Purpose.SESSION, Purpose.DATA, Purpose.GUEST_DATA, Purpose.FLASH, Purpose.CHECKS)
                .filter(other -> other != purpose && !(other == Purpose.GUEST_DATA && purpose == Purpose.DATA))
                .mapToInt(cookies::requestBytes)
                .sum();
        return Math.min(
                CookieStyle.TOTAL_BUDGET_BYTES
                        - CookieStyle.LOGIN_BUDGET_BYTES
                        - others
                        + reclaimed
                        - nameBytes(purpose),
                maxChars(purpose));
    }

    /** The length of the value that the cookie has now. */
    int present(Purpose purpose) {
        return Math.min(cookies.requestBytes(purpose) - nameBytes(purpose), maxChars(purpose));
    }

    private int maxChars(Purpose purpose) {
        return cookies.style().maxValueChars(cookies.style().name(purpose));
    }

    private int nameBytes(Purpose purpose) {
        return CookieStyle.requestBytes(cookies.style().name(purpose), 0);
    }
}
