package io.quarkiverse.sfauth.runtime.observe;

import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.config.value.Values;
import io.quarkus.runtime.StartupEvent;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** Warns of the app's endpoints that our routes answer for. */
@Singleton
public final class ShadowedEndpoints {
    private static final Logger LOG = Logger.getLogger("io.quarkiverse.sfauth");
    private static final Pattern PARAMETER = Pattern.compile("\\{.*}|:\\w+");

    private final Map<String, String> ours;

    ShadowedEndpoints(Settings settings) {
        this.ours = settings.routes().ownPaths();
    }

    void atStart(@Observes StartupEvent start, Router router) {

        for (Route route : router.getRoutes()) {
            if (route.getPath() != null && route.isExactPath()) {
                check(route.getPath(), "route " + route.getPath());
            }
        }
    }

    /** An endpoint that takes every path, and so begins with a parameter, is not meant for ours. */
    public void check(String path, String endpoint) {
        List<String> segments = segments(path);
        if (segments.isEmpty() || PARAMETER.matcher(segments.get(0)).matches()) {
            return;
        }
        ours.forEach((own, setting) -> {
            List<String> wanted = segments(own);
            if (wanted.size() == segments.size()
                    && IntStream.range(0, wanted.size())
                            .allMatch(i -> wanted.get(i).equals(segments.get(i))
                                    || PARAMETER.matcher(segments.get(i)).matches())) {
                LOG.warnf(
                        "The app's %s gets no request for %s, because sf-auth answers there. Move one of them; ours moves with %s%s",
                        endpoint, own, Values.PREFIX, setting);
            }
        });
    }

    private static List<String> segments(String path) {
        return Stream.of(path.split("/")).filter(segment -> !segment.isEmpty()).toList();
    }
}
