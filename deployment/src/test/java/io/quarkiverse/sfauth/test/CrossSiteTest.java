package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.test.Apps.client;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkus.test.QuarkusUnitTest;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrossSiteTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("""
            sf.csrf.trusted-origins=HTTPS://Friend.invalid:443/
            sf.csrf.exempt-paths=/hooks/*
            """);

    @ParameterizedTest
    @CsvSource({
        "same-origin,,true",
        "none,,true",
        ",,true",
        ",OWN,true",
        "cross-site,https://friend.invalid,true",
        ",https://friend.invalid,true",
        "same-origin,null,true",
        "same-site,,false",
        "cross-site,,false",
        "cross-site,OWN,false",
        "odd,,false",
        ",https://x.invalid,false",
        ",null,false",
        ",http://localhost:1,false",
        ",http://friend.invalid,false",
        ",https://friend.invalid.x.invalid,false"
    })
    void onlyOurOwnAndTrustedPagesMayChangeThings(String site, String origin, boolean passes) {
        Client client = client().signIn("42");
        String[] headers = Stream.of(
                        site == null ? null : "Sec-Fetch-Site: " + site,
                        origin == null ? null : "Origin: " + origin.replace("OWN", client.origin()))
                .filter(Objects::nonNull)
                .toArray(String[]::new);
        String refused = "403 cross_site_request";
        assertThat(client.post("/x", headers).outcome()).isEqualTo(passes ? "200" : refused);
        assertThat(client.send("PUT", "/x", "", headers).outcome()).isEqualTo(passes ? "200" : refused);
        assertThat(client.get("/x", headers).body()).isEqualTo("42");
        assertThat(client.post("/auth/logout", headers).outcome()).isEqualTo(passes ? "303" : refused);
        assertThat(client.get("/x").body()).isEqualTo(passes ? "nobody" : "42");
    }

    @ParameterizedTest
    @CsvSource({
        "same-origin, OWN, OWN/page?a=|, true",
        "same-origin, null, OWN/, true",
        "same-origin, OWN, https://friend.invalid/page, true",
        "same-site, https://friend.invalid, https://friend.invalid/, true",
        "none, chrome-extension://abc, , true",
        ", , https://x.invalid/, true",
        "same-origin, OWN, https://x.invalid/, false",
        "same-origin, OWN, http://localhost:1/, false",
        "same-origin, OWN, OWN.x.invalid/, false",
        "same-origin, OWN, OWN@x.invalid/, false",
        "same-origin, OWN, https://x.invalid/?OWN, false",
        "same-origin, null, https://x.invalid/, false",
        "same-origin, , https://x.invalid/, false",
        "same-origin, https://friend.invalid, https://x.invalid/, false",
        "same-origin, https://x.invalid, , false",
        "same-origin, https://x.invalid, OWN/, false",
        "same-origin, https://x.invalid, https://x.invalid/, false",
        "none, https://x.invalid, , false",
        "none, , https://x.invalid/, false",
        ", OWN, https://x.invalid/, false",
        ", null, OWN/, false",
        "same-site, OWN, OWN/, false"
    })
    void oneHeaderThatNamesAForeignPageOutweighsTheOthers(String site, String origin, String referer, boolean passes) {
        Client client = client().signIn("42");
        String[] headers = Stream.of(
                        site == null ? null : "Sec-Fetch-Site: " + site,
                        origin == null ? null : "Origin: " + origin,
                        referer == null ? null : "Referer: " + referer)
                .filter(Objects::nonNull)
                .map(line -> line.replace("OWN", client.origin()))
                .toArray(String[]::new);
        String refused = "403 cross_site_request";
        assertThat(client.post("/x", headers).outcome()).isEqualTo(passes ? "200" : refused);
        assertThat(client.get("/x", headers).body()).isEqualTo("42");
        assertThat(client.post("/auth/logout", headers).outcome()).isEqualTo(passes ? "303" : refused);
    }

    @Test
    void aProxyMayEndTlsWithoutSayingSo() {
        Client client = client().signIn("42");
        String page = client.origin().replace("http:", "https:");
        assertThat(client.post("/x", "Sec-Fetch-Site: same-origin", "Origin: " + page, "Referer: " + page + "/")
                        .status())
                .isEqualTo(200);
    }

    @Test
    void withoutASessionOnlyASignOutIsChecked() {
        assertThat(client().post("/x", "Sec-Fetch-Site: cross-site").status()).isEqualTo(200);
        Answer logout = client().post("/auth/logout", "Sec-Fetch-Site: cross-site");
        assertThat(logout.status()).isEqualTo(403);
        assertThat(logout.setCookies()).isEmpty();
    }

    @Test
    void anExemptionCannotBeBorrowedForAnotherPath() {
        Client client = client("Sec-Fetch-Site: cross-site").signIn("42");
        assertThat(client.post("/hooks/pay").status()).isEqualTo(200);
        for (String path : List.of("/hooks/../x", "/hooks/%2e%2e/x", "/hooks/..;/x", "/hooksx")) {
            assertThat(client.post(path).status()).as(path).isEqualTo(403);
        }
    }
}
