package io.quarkiverse.sfauth.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Checkout;
import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

@EnabledIfSystemProperty(named = "compatibility", matches = "true", disabledReason = "Needs -Dcompatibility")
class ApiIT {
    private static final Pattern PUBLIC_PACKAGE = Pattern.compile("io\\.quarkiverse\\.sfauth\\.[^.]+");

    @Test
    void codeWrittenAgainstTheReleaseStillCompilesAndLinks() throws IOException {
        Checkout released = Checkout.released();
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        // Internal classes may extend those of optional extensions.
        options.getIgnoreMissingClasses().setIgnoreAllMissingClasses(true);
        options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
        options.setOldClassPath(classPath(released));
        options.setNewClassPath(classPath(Checkout.CURRENT));

        List<JApiClass> api = new JarArchiveComparator(options)
                        .compare(
                                new JApiCmpArchive(released.extension().toFile(), "released"),
                                new JApiCmpArchive(Checkout.CURRENT.extension().toFile(), "current"))
                        .stream()
                        .filter(type -> PUBLIC_PACKAGE
                                .matcher(type.getFullyQualifiedName())
                                .matches())
                        .toList();

        assertThat(api)
                .map(JApiClass::getFullyQualifiedName)
                .contains("io.quarkiverse.sfauth.SfUser", "io.quarkiverse.sfauth.SfAuthEvent$SignedIn");
        List<JApiClass> broken = api.stream()
                .filter(type -> !type.isBinaryCompatible() || !type.isSourceCompatible())
                .toList();
        assertThat(broken).withFailMessage(() -> report(broken)).isEmpty();
    }

    private static List<String> classPath(Checkout checkout) throws IOException {
        return checkout.libraries("memory").stream().map(Path::toString).toList();
    }

    private static String report(List<JApiClass> broken) {
        Options options = Options.newDefault();
        options.setOutputOnlyModifications(true);
        return "The released API is broken:\n" + new StdoutOutputGenerator(options, new ArrayList<>(broken)).generate();
    }
}
