package io.quarkiverse.sfauth.runtime.core.request;

import static java.nio.charset.StandardCharsets.UTF_8;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class ParserPropertiesTest {
    private static final String SEED = "20261221";

    @Provide
    Arbitrary<String> paths() {
        return joined(
                "a", "a", "b", "o", "x", "/", "/", "/", "//", ".", "..", "/../", "%2e", "%2E%2e", "%2f", "%2F", "%5c",
                "%61", "%62", "%6f", ";", ";p=1", "%3b", "%25", "%252f", "%C3%A9", "%c3%a9", "%20", "+");
    }

    @Provide
    Arbitrary<String> targets() {
        return joined(
                "/",
                "/",
                "/",
                "//",
                "\\",
                "x.invalid",
                "https://",
                "https://app.invalid",
                "@",
                ".",
                "..",
                "%2e",
                "%2f",
                "%5c",
                "\t",
                "\n",
                "\0",
                " ",
                "?",
                "#",
                "/edge",
                "/shop",
                "/edge/shop",
                "é",
                ":",
                ";");
    }

    @Property(seed = SEED, tries = 20_000)
    void noSpellingOfAProtectedPathIsLetThrough(@ForAll("paths") String path) {
        PathFuzzer.fuzzerTestOneInput(path.getBytes(UTF_8));
    }

    @Property(seed = SEED, tries = 20_000)
    void aReturnTargetNeverLeavesTheApp(@ForAll("targets") String target) {
        ReturnTargetFuzzer.fuzzerTestOneInput(target.getBytes(UTF_8));
    }

    private static Arbitrary<String> joined(String... pieces) {
        return Arbitraries.of(pieces).list().ofMaxSize(8).map(list -> String.join("", list));
    }
}
