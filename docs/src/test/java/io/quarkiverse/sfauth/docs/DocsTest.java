package io.quarkiverse.sfauth.docs;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.runtime.core.reply.ErrorCode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DocsTest {
    private static final Path ROOT = Path.of("modules/ROOT");
    private static final Map<String, String> ATTRIBUTES =
            matches(read(Path.of("antora.yml")), "(\\w+-\\w+): (example\\S+)").stream()
                    .collect(Collectors.toMap(match -> "{" + match.group(1) + "}", match -> match.group(2)));

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Path> files(Path folder, String ending) {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file ->
                            file.toString().endsWith(ending) && !file.toString().contains("/target/"))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<MatchResult> matches(String text, String regex) {
        List<MatchResult> found = Pattern.compile(regex).matcher(text).results().toList();
        assertThat(found).as(regex).isNotEmpty();
        return found;
    }

    private static String allPages() {
        return files(ROOT, ".adoc").stream().map(DocsTest::read).collect(Collectors.joining("\n"));
    }

    @Test
    void everyIncludedFileAndTagExists() {
        for (MatchResult include : matches(allPages(), "(?m)^include::(\\S+?)\\[(?:tag=([\\w-]+))?")) {
            String target = include.group(1);
            for (Map.Entry<String, String> attribute : ATTRIBUTES.entrySet()) {
                target = target.replace(attribute.getKey(), attribute.getValue());
            }
            String text =
                    read(ROOT.resolve(target.replace("example$", "examples/").replace("./", "pages/")));
            assertThat(text)
                    .as(include.group())
                    .contains(include.group(2) == null ? "\n" : "tag::" + include.group(2) + "[]");
        }
    }

    @Test
    void everyLinkAndImageExists() {
        for (MatchResult link : matches(allPages(), "xref:([\\w-]+\\.adoc)(#[\\w-]+)?")) {
            assertThat(read(ROOT.resolve("pages").resolve(link.group(1))))
                    .contains(link.group(2) == null ? "= " : "[" + link.group(2) + "]");
        }
        matches(allPages(), "image::([\\w.-]+)")
                .forEach(image -> assertThat(ROOT.resolve("images").resolve(image.group(1)))
                        .exists());
        matches(read(Path.of("../README.md")), "]\\(([\\w./-]+)")
                .forEach(link -> assertThat(Path.of("..", link.group(1))).exists());
    }

    @Test
    void everyTestThatAPageCitesExists() {
        List<Path> sources = files(Path.of(".."), ".java");
        for (MatchResult cited : matches(
                read(ROOT.resolve("pages/security.adoc")) + read(ROOT.resolve("pages/failovers.adoc")),
                "`([A-Z]\\w+)\\.(\\w+)`")) {
            assertThat(sources)
                    .as(cited.group())
                    .anyMatch(file -> file.endsWith(cited.group(1) + ".java")
                            && read(file).contains(" " + cited.group(2) + "("));
        }
    }

    @Test
    void everyErrorCodeHasARow() {
        assertThat(matches(read(ROOT.resolve("pages/errors.adoc")), "(?m)^\\|`(\\w+)` \\|\\d{3}"))
                .map(row -> row.group(1))
                .containsExactlyElementsOf(
                        Arrays.stream(ErrorCode.values()).map(ErrorCode::code).toList());
    }

    @Test
    void theReadmesCodeIsTheDemos() {
        String shown = matches(read(Path.of("../README.md")), "(?s)```java\n(.*?)```")
                .get(0)
                .group(1);
        assertThat(read(ROOT.resolve("examples/demo/main/java/io/quarkiverse/sfauth/demo/Hello.java")))
                .containsIgnoringWhitespaces(shown);
    }
}
