package io.quarkiverse.sfauth.account.test;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.AccountForms;
import io.quarkus.test.QuarkusUnitTest;
import jakarta.inject.Inject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class CookieBindingTest extends WaysIn {
    @RegisterExtension
    static final QuarkusUnitTest APP =
            Site.with("quarkus.sf-auth.login.binding=cookie", "quarkus.http.auth.proactive=false");

    @Inject
    Site.Rules rules;

    @Test
    void aRequiredRoleHoldsWithLazyAuthenticationToo() {
        rules.admins.add("lazy");

        assertThat(browser().signIn("lazy").get("/annotated").location()).contains(AccountForms.SET_UP);
    }
}
