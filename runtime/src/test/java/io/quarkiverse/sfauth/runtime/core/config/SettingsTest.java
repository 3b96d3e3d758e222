package io.quarkiverse.sfauth.runtime.core.config;

import static io.quarkiverse.sfauth.runtime.core.config.TestSettings.KEY;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', ignoreLeadingAndTrailingWhitespace = false, textBlock = """
            base-url=https://sso.invalid|base-url= HTTPS://SSO.invalid:443//\s
            public-url=https://app.invalid/shop|public-url=https://app.invalid/shop/
            protected-paths=/a/*,/b|protected-paths=a/* ,  b/ ,
            protected-paths=/a/*,/b|QUARKUS_SF_AUTH_PROTECTED_PATHS=/a/*, /b
            protected-paths=/a|protected-paths=\u00a0/a\u200b
            protected-paths=/*|protected-paths=*
            protected-paths=/caf%C3%A9|protected-paths=/café
            login-path=/in|login-path=in/
            landing-page=/home?x=1|landing-page=home?x=1\s
            cookie.same-site=lax|cookie.same-site=LAX\s
            cookie.secure=true|cookie.secure=TRUE\s
            cookie.path=/shop|cookie.path=shop/
            csrf.enabled=false|csrf.enabled=No
            login.binding=path|login.binding=Path
            store.type=memory|QUARKUS_SF_AUTH_STORE_TYPE= Memory
            session.bind-to=user-agent,ip|session.bind-to=IP, USER_AGENT
            session.bind-to=user-agent,ip|session.bind-to=both
            session.idle-timeout=2H|session.idle-timeout=120m\s
            validate.max-concurrent=8|validate.max-concurrent=8\s
            roles.admin=1,2|QUARKUS_SF_AUTH_ROLES_ADMIN=1, 2
            allowed-user-ids=1|allowed-user-ids[0]=1
            """)
    void aSettingAsPeopleTypeItEqualsItsCleanForm(String clean, String typed) {
        assertThat(TestSettings.of(typed)).isEqualTo(TestSettings.of(clean));
    }

    @Test
    void aKeyWithATrailingNewlineIsTheSameKey() {
        assertThat(TestSettings.of("QUARKUS_SF_AUTH_SESSION_ENCRYPTION_KEYS=" + KEY + "\r\n"))
                .isEqualTo(TestSettings.of());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "base-url=http://sso.invalid",
                "base-url=http://127.0.0.1.x.invalid",
                "base-url=sso.invalid",
                "base-url=https://sso.invalid?a=1",
                "public-url=/shop",
                "public-url=https://user:pw@app.invalid",
                "protected-paths=/a/**",
                "protected-paths=/a*",
                "protected-paths=/*/b",
                "protected-paths=/*.html",
                "protected-paths=/a/{id}",
                "protected-paths=/a/:id",
                "protected-paths=/a /b",
                "protected-paths=/a;/b",
                "protected-paths=\"/a\"",
                "protected-paths=[/a]",
                "protected-paths=/a?x=1",
                "protected-paths=https://app.invalid/a",
                "protected-paths=/a/../b",
                "protected-paths=/100%",
                "public-paths=/a*",
                "callback-path=/cb?x=1",
                "callback-path=/",
                "callback-path=/auth/login",
                "login-path=/auth/logout",
                "logout-path=/out/*",
                "landing-page=//x.invalid",
                "landing-page=javascript:x",
                "landing-page=/auth/login",
                "error-page=/auth/callback",
                "post-logout-page=/auth/login",
                "sections.admin.paths=",
                "protected-paths=/a/*,${UNSET_VARIABLE}",
                "session.bind-to=${UNSET_VARIABLE}",
                "allowed-user-ids=",
                "allowed-user-ids= , ",
                "allowed-user-ids=${UNSET_VARIABLE}",
                "allowed-user-ids=${UNSET_VARIABLE:}",
                "allowed-user-ids=*",
                "roles.admin=*",
                "login.binding=state",
                "login.timeout=0",
                "validate.timeout=-1S",
                "validate.max-concurrent=0",
                "session.idle-timeout=0",
                "session.absolute-timeout=99999D",
                "session.version=a b",
                "session.remember-for=0",
                "session.regenerate-grace=61S",
                "session.regenerate-grace=-1S",
                "session.max-per-user=0",
                "session.server-data.max-size=0",
                "session.server-data.max-size=17M",
                "checks.otp.page=",
                "checks.otp.page=/otp/*",
                "checks.otp.page=/auth/login",
                "checks.sign-in.page=/x",
                "checks.sign-in.lifetime=0",
                "checks.sign-in.paths=/a*",
                "session.bind-to=device",
                "cookie.name=a;b",
                "cookie.name=__Host-a",
                "cookie.domain=https://app.invalid",
                "cookie.path=/a;Secure",
                "cookie.same-site=sometimes",
                "csrf.trusted-origins=*",
                "csrf.trusted-origins=https://*.app.invalid",
                "csrf.trusted-origins=https://app.invalid/x",
                "csrf.trusted-origins=null",
                "csrf.exempt-paths=/a/**",
                "store.cache-ttl=-1S",
                "store.timeout=0",
                "tokens.paths=/api*",
                "tokens.unscoped-paths=/api/*",
                "store.type=mongo",
                "store.type=redis",
                "public-url=http://app.invalid",
                "tokens.max-per-user=0",
                "tokens.max-lifetime=0",
                "paseto.leeway=-1S",
                "store.redis.key-prefix={}",
                "store.jdbc.table=t; DROP TABLE t"
            })
    void aBadValueNamesThePropertyAndShowsAGoodOne(String line) {
        String property = "quarkus.sf-auth." + line.split("=", 2)[0];
        assertThatThrownBy(() -> TestSettings.of(line))
                .hasMessageStartingWith(property)
                .hasMessageContaining("For example: " + property + "=");
    }

    @ParameterizedTest
    @CsvSource({
        "csrf.enabled=ture,true or false",
        "cookie.secure=\"true\",true or false",
        "session.idle-timeout=2 hours,2H",
        "validate.max-concurrent=many,256",
        "session.server-data.max-size=lots,64K"
    })
    void aValueOfTheWrongTypeIsNeverReadAsADefault(String line, String hint) {
        assertThatThrownBy(() -> TestSettings.of(line))
                .hasMessageContainingAll("quarkus.sf-auth." + line.split("=", 2)[0], hint);
    }

    @Test
    void anEmptyAllowListFromTheEnvironmentIsRefused() {
        assertThatThrownBy(() -> TestSettings.of("QUARKUS_SF_AUTH_ALLOWED_USER_IDS="))
                .hasMessageContaining("set but empty");
    }

    @Test
    void settingsThatContradictEachOtherAreRefused() {
        assertThatThrownBy(() -> TestSettings.of("quarkus.http.root-path=shop/", "protected-paths=/shop/admin/*"))
                .hasMessageContainingAll("repeats quarkus.http.root-path", "protected-paths=/admin/*");
        assertThatThrownBy(() -> TestSettings.of("protected-paths=/a/*", "public-paths=/a/*"))
                .hasMessageContaining("also protected");
        assertThatThrownBy(() -> TestSettings.of("sections.a.paths=/x", "sections.b.paths=/x"))
                .hasMessageContaining("as section a does");
        assertThatThrownBy(() -> TestSettings.of("checks.sign-in.paths=/a/*", "public-paths=/a/*"))
                .hasMessageContaining("the check sign-in also has");
        assertThatThrownBy(() -> TestSettings.of("checks.otp.paths=/a/*"))
                .hasMessageContaining("checks.otp.page is missing");
        assertThatThrownBy(() -> TestSettings.of("cookie.same-site=none", "cookie.secure=false"))
                .hasMessageContaining("browsers drop");
    }

    @Test
    void strictCookiesAreRefusedWithTheReason() {
        assertThatThrownBy(() -> TestSettings.of("cookie.same-site=Strict"))
                .hasMessageContaining("the callback comes from another site");
    }

    @Test
    void aFileInALegacyCodePageCannotChangeAPath() {
        String misread = new String("protected-paths=/café/*".getBytes(ISO_8859_1), UTF_8);
        assertThatThrownBy(() -> TestSettings.of(misread))
                .hasMessageContainingAll("quarkus.sf-auth.protected-paths", "UTF-8");
    }

    @Test
    void aByteOrderMarkCannotHideASetting() {
        assertThatThrownBy(() -> TestSettings.of("\ufeffquarkus.sf-auth.protected-paths=/*"))
                .hasMessageContaining("byte-order mark");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "s3cr3t", KEY + ",s3cr3t", KEY + "\ns3cr3t"})
    void aMissingOrBadKeyShowsHowToMakeOneAndIsNotPrinted(String keys) {
        assertThatThrownBy(() -> TestSettings.of("session.encryption-keys=" + keys))
                .hasMessageContainingAll("quarkus.sf-auth.session.encryption-keys", "openssl rand -base64 32")
                .hasMessageNotContainingAny("s3cr3t", KEY);
        assertThat(TestSettings.of().toString()).doesNotContain(KEY);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a",
                "ab",
                "password",
                "changeme-",
                "1234567890",
                "abcdefghijklmnopqrstuvwxyz",
                "0123456789abcdef",
                "aaaaAAAA1111!!!!"
            })
    void aKeyOfRepeatsOrRunsIsRefusedWhereverItIsListed(String part) {
        String weak = part.repeat(40).substring(0, 40);
        for (String keys : List.of(weak, KEY + "," + weak)) {
            assertThatThrownBy(() -> TestSettings.of("session.encryption-keys=" + keys))
                    .hasMessageContainingAll("quarkus.sf-auth.session.encryption-keys", "openssl rand -base64 32")
                    .hasMessageNotContaining(weak);
        }
    }

    @Test
    void noRandomKeyIsTakenForAWeakOne() {
        Random random = new Random(1);
        for (int i = 0; i < 200; i++) {
            byte[] bytes = new byte[32];
            random.nextBytes(bytes);
            String keys = HexFormat.of().formatHex(bytes, 0, 16) + ","
                    + Base64.getEncoder().encodeToString(bytes);
            assertThat(TestSettings.of("session.encryption-keys=" + keys).keys().secrets())
                    .hasSize(2);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"login.max-failures=5", "session.bind-to=ip", "session.bind-to=both"})
    void nothingGoesByAnAddressThatAnyoneCanName(String setting) {
        String forwarding = "quarkus.http.proxy.proxy-address-forwarding=true";
        for (String more : List.of(
                "allow-x-forwarded=true",
                "allow-forwarded=true",
                "trusted-proxies=",
                "trusted-proxies=10.0.0.1,0.0.0.0/0",
                "trusted-proxies=::/0")) {
            assertThatThrownBy(() -> TestSettings.of(setting, forwarding, "quarkus.http.proxy." + more))
                    .as(more)
                    .hasMessageContainingAll(
                            "quarkus.sf-auth." + setting.split("=", 2)[0], "quarkus.http.proxy.trusted-proxies=");
        }
        for (String more : List.of("trusted-proxies=10.0.0.0/8", "allow-x-forwarded=false")) {
            assertThat(TestSettings.of(setting, forwarding, "quarkus.http.proxy." + more))
                    .isEqualTo(TestSettings.of(setting));
        }
    }

    @Test
    void aPageThatIsOpenToAllCannotBeListedAsProtectedByMistake() {
        assertThatThrownBy(() -> TestSettings.of("protected-paths=/*", "post-logout-page=/"))
                .hasMessageContainingAll("quarkus.sf-auth.post-logout-page", "quarkus.sf-auth.public-paths");
        assertThat(TestSettings.of("protected-paths=/*", "post-logout-page=/", "public-paths=/")
                        .routes()
                        .openPages())
                .containsOnlyKeys("post-logout-page");
    }

    @Test
    void aPasetoKeyNeedsAnAudience() {
        assertThatThrownBy(() -> TestSettings.withoutAudience("paseto.v4-local=" + "ab".repeat(32)))
                .hasMessageContainingAll("quarkus.sf-auth.paseto.audience is required", "*");
    }

    @Test
    void theProviderIsSnazzyFellasUnlessAnotherIsSet() {
        assertThat(TestSettings.of().provider().baseUrl()).hasToString("https://snazzyfellas.com");
    }
}
