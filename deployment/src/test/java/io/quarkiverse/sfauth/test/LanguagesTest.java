package io.quarkiverse.sfauth.test;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkus.test.QuarkusUnitTest;
import java.util.List;
import java.util.regex.Pattern;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LanguagesTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = new QuarkusUnitTest()
            .withApplicationRoot(jar -> Apps.fill(jar, """
                    sf.base-url=%s
                    sf.protected-paths=/*
                    sf.pages.stylesheet=/brand.css
                    quarkus.locales=en,de,fr-FR,es,ja,ar,it
                    quarkus.default-locale=es
                    """.formatted(LoopbackProvider.url()))
                    .addAsResource(new StringAsset("sign-out.title=Leaving <so> soon?"), "sf-auth-messages.properties")
                    .addAsResource(new StringAsset("action.cancel=Zurück geht's"), "sf-auth-messages_de.properties")
                    .addAsResource(new StringAsset("sign-out.title=خروج"), "sf-auth-messages_ar.properties"));

    private static String signOutPage(String accepted) {
        return Apps.client("Accept-Language: " + accepted).get("/auth/logout").body();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            de-CH, en;q=0.5      | de    | Abmelden?
            en;q=0.2, ja;q=0.9   | ja    | ログアウトしますか？
            fr-CA                | fr-FR | Se déconnecter
            de;q=0, pt           | es    | ¿Cerrar sesión?
            it, de;q=0.1         | de    | Abmelden?
            *                    | es    | ¿Cerrar sesión?
            ;;q=x,-              | es    | ¿Cerrar sesión?
            -                    | es    | ¿Cerrar sesión?
            """)
    void theBestOfferedLanguageWinsAndElseTheDefault(String accepted, String lang, String title) {
        assertThat(signOutPage(accepted)).contains("<html lang=\"" + lang + "\" dir=\"ltr\"", "<h1>" + title);
    }

    @Test
    void anAppOverridesSingleTextsWhichStayText() {
        assertThat(signOutPage("en")).contains("<h1>Leaving &lt;so&gt; soon?</h1>", ">Cancel<");
        assertThat(signOutPage("de")).contains("<h1>Abmelden?</h1>", "Zurück geht&#39;s");
    }

    @Test
    void anAppAddsALanguageThatFallsBackToEnglish() {
        assertThat(signOutPage("ar-EG")).contains("lang=\"ar\" dir=\"rtl\"", "<h1>خروج</h1>", ">Cancel<");
    }

    @Test
    void anErrorKeepsItsStatusAndCodeInEveryLanguage() {
        Client client = Apps.client("Accept-Language: de");
        Answer page = client.get("/auth/callback");
        Answer problem = client.get("/auth/callback", "Accept: application/json");

        assertThat(List.of(page.outcome(), problem.outcome())).containsOnly("400 invalid_callback");
        assertThat(page.body()).contains("Dieser Anmeldelink ist ungültig", ">Anmelden<");
        assertThat(problem.json().path("title").asText()).isEqualTo("Dieser Anmeldelink ist ungültig");
    }

    @Test
    void aNameThatLooksLikeAPlaceholderStaysAsItIs() {
        assertThat(Apps.client("Accept-Language: en")
                        .signIn("{0}$1<")
                        .get("/auth/logout")
                        .body())
                .contains("You are signed in as User {0}$1&lt;.");
    }

    @Test
    void nothingIsInlineAndOurFilesLoadWithoutASession() {
        Answer page = Apps.client().get("/auth/logout/done");
        List<String> files = Pattern.compile("(?:stylesheet\" href|src)=\"([^\"]+)")
                .matcher(page.body())
                .results()
                .map(found -> found.group(1))
                .toList();

        assertThat(page.body()).doesNotContain("<style", "<script>", " style=");
        assertThat(page.header("Content-Security-Policy")).doesNotContain("unsafe-inline");
        assertThat(files).hasSize(3).last().isEqualTo("/brand.css");
        for (String file : files.subList(0, 2)) {
            Answer answer = Apps.client().get(file);
            assertThat(answer.status()).isEqualTo(200);
            assertThat(answer.header("Cache-Control")).contains("immutable");
        }
    }
}
