package io.quarkiverse.sfauth.consumer;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.Child;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkiverse.sfauth.support.Waits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** An app whose one dependency was added by the name {@code sf-auth}, packaged and run in production mode. */
class PackagedAppIT {
    @Nested
    class OnTheQuarkusItIsBuiltWith extends Promises {
        OnTheQuarkusItIsBuiltWith() {
            super(Platform.BUILT_WITH);
        }
    }

    @Nested
    @EnabledIfSystemProperty(named = "compatibility", matches = "true", disabledReason = "Needs -Dcompatibility")
    class OnANewerPlatform extends Promises {
        OnANewerPlatform() {
            super(Platform.NEWER);
        }
    }

    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    abstract static class Promises {
        private static final String KEYS = "quarkus.sf-auth.session.encryption-keys";

        private static final String STORE = "quarkus.sf-auth.store.type";

        private final Platform platform;
        private Workspace workspace;
        private Path packaged;

        Promises(Platform platform) {
            this.platform = platform;
        }

        @BeforeAll
        void addByNameAndPackage() throws IOException {
            workspace = new Workspace();
            Path project = workspace.newApp(platform);
            workspace.addByName(project, platform);
            workspace.maven(project, "package", "-DskipTests");
            packaged = project.resolve("target/quarkus-app");
        }

        @AfterAll
        void deleteWorkspace() throws IOException {
            workspace.close();
        }

        @Test
        void itHasNothingOfTheAccountExtension() {
            assertThat(packaged.resolve("lib/main").toFile().list())
                    .isNotEmpty()
                    .noneMatch(jar -> jar.matches(".*(sf-auth-account|webauthn|zxing|qute).*"));
        }

        @Test
        void aVisitorSignsInAndComesBackToTheProtectedPage() {
            try (App app = App.start(packaged.resolve("quarkus-run.jar"), "-D" + STORE + "=memory")) {
                assertThat(app.process().output())
                        .contains("Quarkus " + platform.version())
                        .doesNotContain("WARN  [io.quarkus", STORE, "sf-auth.login");
                Client visitor = app.client();

                Answer challenge = visitor.get("/me");
                assertThat(challenge.location()).startsWith(LoopbackProvider.url());
                Answer callback = visitor.finish(challenge.redirectUri(), "42");

                assertThat(callback.location()).endsWith("/me");
                assertThat(visitor.get("/me").body()).isEqualTo("42: User 42");
                assertThat(app.client().get("/me").status()).isEqualTo(302);
                assertThat(visitor.get("/_sf-auth/stand-in/api/redirect/authenticate")
                                .status())
                        .as("the relay to the stand-in provider, which is for dev mode")
                        .isEqualTo(404);
            }
        }

        @Test
        void itHoldsTheJarThatWasJustBuilt() {
            String name = "quarkus-sf-auth-" + Workspace.VERSION + ".jar";

            assertThat(packaged.resolve("lib/main/io.quarkiverse.sfauth." + name))
                    .hasSameBinaryContentAs(Workspace.CHECKOUT.resolve("runtime/target/" + name));
        }

        @Test
        void itHoldsNoStandInProviderAndNoBuildCode() throws IOException {
            List<String> entries = new ArrayList<>();
            for (Path jar : jars()) {
                try (ZipFile zip = new ZipFile(jar.toFile())) {
                    zip.stream().map(ZipEntry::getName).forEach(entries::add);
                }
            }

            assertThat(entries).contains("io/quarkiverse/sfauth/SfUser.class");
            assertThat(entries)
                    .filteredOn(entry -> entry.matches("(.*/)?(StandIn|WriteRegistry)[^/]*"))
                    .isEmpty();
            assertThat(jarNames()).noneMatch(name -> name.contains("-deployment"));
        }

        @Test
        void itHoldsNoOptionalDependency() throws IOException {
            assertThat(jarNames())
                    .anyMatch(name -> name.contains("quarkus-sf-auth"))
                    .noneMatch(
                            name -> name.matches(
                                    ".*(bcprov|redis|agroal|jdbc|postgresql|h2database|micrometer|open-?api|test-security|qute|undertow|servlet|quarkus-http-|opentelemetry|oidc|kotlin|sf-auth-test).*"));
        }

        @Test
        void aSharedPasetoKeyStopsTheStartAndNamesBouncyCastle() {
            assertThat(refusal(
                            "-D" + KEYS + "=" + App.KEY,
                            "-D" + STORE + "=memory",
                            "-Dquarkus.sf-auth.paseto.v4-local=" + "ab".repeat(32)))
                    .contains("paseto.v4-local", "org.bouncycastle:bcprov-jdk18on")
                    .doesNotContain("abab");
        }

        @Test
        void withNoKeyItRefusesToStartAndSaysHowToMakeOne() {
            assertThat(refusal()).contains(KEYS, "openssl rand -base64 32");
        }

        @Test
        void withNoStoreItRefusesToStartAndShowsTheChoices() {
            assertThat(refusal("-D" + KEYS + "=" + App.KEY))
                    .contains(STORE + " is required", "memory", "redis", "jdbc", "SfSessionStore");
            assertThat(refusal("-D" + KEYS + "=" + App.KEY, "-D" + STORE + "=redis"))
                    .contains(STORE + " is redis", "build again");
        }

        @Test
        void aShortKeyIsRefusedAndNeverPrinted() {
            String key = "only-31-characters-0123456789ab";

            assertThat(refusal("-D" + KEYS + "=" + key))
                    .contains(KEYS, "32 characters")
                    .doesNotContain(key);
        }

        private String refusal(String... options) {
            try (Child app = App.launch(packaged.resolve("quarkus-run.jar"), List.of(options))) {
                Waits.until("the app has refused to start", () -> !app.handle().isAlive());
                assertThat(app.exitCode()).as(app.output()).isNotZero();
                return app.output();
            }
        }

        private List<Path> jars() throws IOException {
            try (Stream<Path> files = Files.walk(packaged)) {
                return files.filter(file -> file.toString().endsWith(".jar")).toList();
            }
        }

        private List<String> jarNames() throws IOException {
            return jars().stream().map(jar -> jar.getFileName().toString()).toList();
        }
    }
}
