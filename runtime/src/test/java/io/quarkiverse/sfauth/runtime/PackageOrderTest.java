package io.quarkiverse.sfauth.runtime;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PackageOrderTest {
    private static final String API = "io.quarkiverse.sfauth";
    private static final List<String> TOP_DOWN = Stream.of(
                    ".runtime",
                    ".runtime.observe",
                    ".runtime.http",
                    ".runtime.identity",
                    ".runtime.session",
                    ".runtime.store.memory",
                    ".runtime.store.redis",
                    ".runtime.store.jdbc",
                    ".runtime.store",
                    ".runtime.provider",
                    ".runtime.cookie",
                    ".runtime.config",
                    ".runtime.config.mapping",
                    ".runtime.config.value",
                    "")
            .map(name -> API + name)
            .toList();
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages(API);

    @Test
    void importsPointOnlyDownTheList() {
        for (int i = 1; i < TOP_DOWN.size(); i++) {
            noClasses()
                    .that()
                    .resideInAPackage(TOP_DOWN.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(TOP_DOWN.subList(0, i).toArray(String[]::new))
                    .check(CODE);
        }
    }

    @Test
    void thereIsNoOtherPackage() {
        classes().should().resideInAnyPackage(TOP_DOWN.toArray(String[]::new)).check(CODE);
    }

    @Test
    void cookiesKnowNothingOfUsers() {
        noClasses()
                .that()
                .resideInAPackage(API + ".runtime.cookie")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(API)
                .check(CODE);
    }
}
