package io.quarkiverse.sfauth.runtime.core.request;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** A Jazzer target, and the rule that the property test checks: a return target never leaves the app. */
public final class ReturnTargetFuzzer {
    private static final List<AppAddress> APPS = List.of(
            new AppAddress("https://app.invalid", "", ""),
            new AppAddress("https://app.invalid", "/edge/shop", "/shop"));

    private ReturnTargetFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        for (AppAddress app : APPS) {
            String target = ReturnTargets.ofText(new String(input, UTF_8), app);
            if (target != null) {
                assertThat(target)
                        .matches("/([!-.0-\\[\\]-~][!-~]*)?")
                        .hasSizeLessThanOrEqualTo(ReturnTargets.MAX_CHARS);
                String path = target.split("[?#]", 2)[0];
                assertThat(resolved(path)).as("in a browser, %s", target).startsWith(app.base() + "/");
                assertThat(resolved(path.replaceAll("(?i)%2f", "/")))
                        .as("in a proxy, %s", target)
                        .startsWith(app.base() + "/");
                assertThat(ReturnTargets.ofText(target, app))
                        .as("checked again")
                        .isEqualTo(target);
            }
        }
    }

    /** A path as the URL Standard resolves it, with a slash at the end. */
    private static String resolved(String path) {
        Deque<String> segments = new ArrayDeque<>();
        for (String segment : path.substring(1).replaceAll("(?i)%2e", ".").split("[/\\\\]", -1)) {
            if (segment.equals("..")) {
                segments.pollLast();
            } else if (!segment.equals(".")) {
                segments.add(segment);
            }
        }
        return "/" + String.join("/", segments) + "/";
    }
}
