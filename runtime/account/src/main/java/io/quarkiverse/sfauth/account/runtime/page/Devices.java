package io.quarkiverse.sfauth.account.runtime.page;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Names a browser by its {@code User-Agent}. Only our own words come out, so the header cannot write on the page. */
final class Devices {
    /** The first that fits counts, since each browser also claims to be those after it. */
    private static final List<Map.Entry<String, String>> BROWSERS = List.of(
            Map.entry("Edg", "Edge"),
            Map.entry("OPR/", "Opera"),
            Map.entry("SamsungBrowser/", "Samsung Internet"),
            Map.entry("Firefox/", "Firefox"),
            Map.entry("FxiOS/", "Firefox"),
            Map.entry("CriOS/", "Chrome"),
            Map.entry("Chrome/", "Chrome"),
            Map.entry("Safari/", "Safari"));

    private static final List<Map.Entry<String, String>> SYSTEMS = List.of(
            Map.entry("Windows", "Windows"),
            Map.entry("Android", "Android"),
            Map.entry("iPhone", "iPhone"),
            Map.entry("iPad", "iPad"),
            Map.entry("CrOS", "ChromeOS"),
            Map.entry("Macintosh", "macOS"),
            Map.entry("Linux", "Linux"));

    private Devices() {}

    static String name(Visit visit, String userAgent) {
        String browser = find(BROWSERS, userAgent).orElseGet(() -> visit.text("device.unknown"));
        return find(SYSTEMS, userAgent)
                .map(system -> visit.text("device", browser, system))
                .orElse(browser);
    }

    private static Optional<String> find(List<Map.Entry<String, String>> names, String userAgent) {
        return names.stream()
                .filter(name -> userAgent.contains(name.getKey()))
                .map(Map.Entry::getValue)
                .findFirst();
    }
}
