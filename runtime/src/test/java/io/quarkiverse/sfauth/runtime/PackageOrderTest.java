package io.quarkiverse.sfauth.runtime;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.quarkiverse.sfauth.runtime.config.TestSettings;
import io.quarkiverse.sfauth.runtime.cookie.CookieStyle;
import io.quarkiverse.sfauth.runtime.cookie.RequestCookies;
import io.quarkiverse.sfauth.runtime.session.AuthState;
import io.quarkiverse.sfauth.runtime.session.Session;
import io.quarkiverse.sfauth.runtime.session.SessionUser;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PackageOrderTest {
    private static final String API = "io.quarkiverse.sfauth";
    private static final String RUNTIME = API + ".runtime";
    private static final List<String> TOP_DOWN = Stream.of(
                    ".runtime",
                    ".runtime.bridge.*",
                    ".runtime.observe",
                    ".runtime.guard.mechanism",
                    ".runtime.guard.token",
                    ".runtime.guard.check",
                    ".runtime.guard",
                    ".runtime.current",
                    ".runtime.signin",
                    ".runtime.reply",
                    ".runtime.identity",
                    ".runtime.token",
                    ".runtime.token.paseto",
                    ".runtime.data",
                    ".runtime.session",
                    ".runtime.request",
                    ".runtime.store.redis",
                    ".runtime.store.redis.link",
                    ".runtime.store.jdbc",
                    ".runtime.store.memory",
                    ".runtime.store",
                    ".runtime.provider",
                    ".runtime.cookie",
                    ".runtime.cookie.field",
                    ".runtime.config",
                    ".runtime.config.token",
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

    /** An app may lack what a bridge or a back end needs, so only the build steps may name one. */
    @Test
    void nothingImportsABridgeOrABackEnd() {
        for (String optional : List.of(RUNTIME + ".bridge", RUNTIME + ".store")) {
            noClasses()
                    .that()
                    .resideOutsideOfPackage(optional + ".*..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(optional + ".*..")
                    .check(CODE);
            slices().matching(optional + ".(*)..")
                    .should()
                    .notDependOnEachOther()
                    .check(CODE);
        }
    }

    /** They are what breaks on the next Quarkus. */
    @Test
    void nothingUsesAnImplOrInternalPackage() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..impl..", "..internal..")
                .check(CODE);
    }

    @Test
    void whatWeLearnedOfARequestCannotChange() {
        Stream.of(AuthState.class, RequestCookies.class, CookieStyle.class, Session.class, SessionUser.class)
                .forEach(type ->
                        fields().that().areDeclaredIn(type).should().beFinal().check(CODE));
        AuthState state = AuthState.ofNobody(
                0, new RequestCookies(new CookieStyle(TestSettings.of().cookie(), true), new ArrayList<>()));
        assertThat(state.presented()).isUnmodifiable();
        assertThat(state.cookies().all()).isUnmodifiable();
    }
}
