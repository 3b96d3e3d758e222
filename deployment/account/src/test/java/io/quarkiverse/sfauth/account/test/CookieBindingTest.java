package io.quarkiverse.sfauth.account.test;

import io.quarkiverse.sfauth.support.AccountForms;
import jakarta.inject.Inject;
import io.quarkus.test.QuarkusUnitTest;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.Test;
import static org.assertj.core.api.Assertions.assertThat;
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
