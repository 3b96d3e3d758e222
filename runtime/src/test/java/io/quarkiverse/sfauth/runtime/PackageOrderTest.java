package io.quarkiverse.sfauth.runtime;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.quarkiverse.sfauth.runtime.core.config.TestSettings;
import io.quarkiverse.sfauth.runtime.core.cookie.CookieStyle;
import io.quarkiverse.sfauth.runtime.core.cookie.RequestCookies;
import io.quarkiverse.sfauth.runtime.core.session.AuthState;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.quarkiverse.sfauth.runtime.core.session.SessionUser;
import io.smallrye.config.ConfigMapping;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PackageOrderTest {
    private static final String API = "io.quarkiverse.sfauth";
    private static final String RUNTIME = API + ".runtime";
    private static final List<String> CORE_TOP_DOWN = Stream.of(
                    "guard",
                    "signin",
                    "reply",
                    "identity",
                    "session",
                    "request",
                    "store",
                    "provider",
                    "cookie",
                    "config")
            .map(name -> RUNTIME + ".core." + name)
            .toList();

    /** The other features that each may import, as the architecture page lists them. */
    private static final Map<String, List<String>> FEATURES = Map.ofEntries(
            Map.entry("paseto", List.of("tokens")),
            Map.entry("tokens", List.of("connections", "directory", "roles", "audit")),
            Map.entry("checks", List.of("data")),
            Map.entry("connections", List.of("roles")),
            Map.entry("directory", List.of("roles")),
            Map.entry("data", List.of()),
            Map.entry("roles", List.of()),
            Map.entry("audit", List.of()),
            Map.entry("history", List.of()),
            Map.entry("startup", List.of()),
            Map.entry("devicebinding", List.of("audit")));

    private static final List<String> TOP_DOWN = Stream.of(
                    Stream.of(RUNTIME, RUNTIME + ".bridge.*", RUNTIME + ".store..", RUNTIME + ".feature.*"),
                    CORE_TOP_DOWN.stream(),
                    Stream.of(API))
            .flatMap(names -> names)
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
    void aFeatureImportsOnlyTheFeaturesThatAreListedForIt() {
        classes()
                .that()
                .resideInAPackage("..feature..")
                .should()
                .resideInAnyPackage(features(FEATURES.keySet().stream()))
                .check(CODE);
        FEATURES.forEach((name, allowed) -> noClasses()
                .that()
                .resideInAPackage("..feature." + name)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(features(
                        FEATURES.keySet().stream().filter(other -> !other.equals(name) && !allowed.contains(other))))
                .check(CODE));
    }

    private static String[] features(Stream<String> names) {
        return names.map(name -> "..feature." + name).toArray(String[]::new);
    }

    /** A hook gets the plan and the session, so the compiler alone cannot hold this. */
    @Test
    void onlyTheCoreCanMakeOrStartASession() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..core.signin")
                .should()
                .callMethodWhere(DescribedPredicate.describe(
                        "starts a session",
                        call -> Set.of(
                                        "ResponsePlan.markSignedIn",
                                        "Sessions.start",
                                        "Sessions.tie",
                                        "Sessions.reauthenticate")
                                .contains(call.getTargetOwner().getSimpleName() + "." + call.getName())))
                .check(CODE);
        noClasses()
                .that()
                .resideOutsideOfPackage("..core.session")
                .should()
                .callConstructorWhere(DescribedPredicate.describe(
                        "makes a session",
                        call -> call.getTargetOwner().isEquivalentTo(Session.class)
                                || call.getTargetOwner().isEquivalentTo(AuthState.class)))
                .check(CODE);
    }

    /** Quarkus looks a name up only in the mappings with the longest prefix that fits, and ignores it otherwise. */
    @Test
    void noMappingHidesTheSettingsOfAnother() {
        List<Class<?>> mappings = CODE.stream()
                .filter(type -> type.isAnnotatedWith(ConfigMapping.class))
                .<Class<?>>map(type -> type.reflect())
                .toList();
        List<String> groups = mappings.stream()
                .flatMap(mapping -> Stream.of(mapping.getDeclaredMethods())
                        .map(method -> mapping.getAnnotation(ConfigMapping.class)
                                        .prefix() + "."
                                + method.getName().replaceAll("\\p{Lu}", "-$0").toLowerCase(Locale.ROOT)))
                .toList();
        assertThat(groups).contains("quarkus.sf-auth.session");
        assertThat(mappings)
                .map(mapping -> mapping.getAnnotation(ConfigMapping.class).prefix())
                .doesNotContainAnyElementsOf(groups);
    }

    @Test
    void thereIsNoOtherPackage() {
        classes().should().resideInAnyPackage(TOP_DOWN.toArray(String[]::new)).check(CODE);
    }

    @Test
    void cookiesKnowNothingOfUsers() {
        noClasses()
                .that()
                .resideInAPackage(API + ".runtime.core.cookie")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(API)
                .check(CODE);
    }

    /** An app may lack what a bridge or a back end needs, so only the wiring may name one. */
    @Test
    void nothingImportsABridgeOrABackEnd() {
        for (String optional : List.of(RUNTIME + ".bridge", RUNTIME + ".store")) {
            noClasses()
                    .that()
                    .resideOutsideOfPackages(optional + ".*..", RUNTIME)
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
