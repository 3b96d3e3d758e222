package io.quarkiverse.sfauth.runtime.bridge.config;

import io.quarkus.runtime.annotations.StaticInitSafe;
import io.smallrye.config.ConfigSourceContext;
import io.smallrye.config.ConfigSourceFactory;
import io.smallrye.config.PropertiesConfigSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.config.spi.ConfigSource;

/** Quarkus reads a byte-order mark as part of a file's first name, and so loses that setting. This gives it back. */
@StaticInitSafe
public final class MarkedLines implements ConfigSourceFactory {
    @Override
    public Iterable<ConfigSource> getConfigSources(ConfigSourceContext context) {
        List<ConfigSource> mended = new ArrayList<>();
        for (ConfigSource source : context.getConfigSources()) {
            if (source instanceof PropertiesConfigSource) {
                for (String name : source.getPropertyNames()) {
                    if (name.startsWith(SettingsFiles.MARK)) {
                        mended.add(mend(source, name));
                    }
                }
            }
        }
        return mended;
    }

    private static ConfigSource mend(ConfigSource file, String markedName) {
        String name = markedName.substring(1);
        String value = file.getValue(markedName);
        // With a space after the mark, the whole line was taken for a value.
        Map<String, String> line = new HashMap<>(name.isEmpty() ? SettingsFiles.parse(value) : Map.of(name, value));
        // As in a clean file, a comment is no setting, and a later line of the same name wins.
        line.keySet().removeIf(key -> key.startsWith("#") || key.startsWith("!") || file.getValue(key) != null);
        return new PropertiesConfigSource(line, "the line after a byte-order mark", file.getOrdinal());
    }
}
