package io.quarkiverse.sfauth.account.test;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.AccountForms;
import io.quarkiverse.sfauth.support.Client;
import io.quarkus.test.QuarkusUnitTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class NoBindingTest extends WaysIn {
    @RegisterExtension
    static final QuarkusUnitTest APP = Site.with("quarkus.sf-auth.login.binding=none");

    @Test
    void aBareCallbackIsHeld() {
        Client client = browser();

        assertThat(client.finish("/auth/callback", id).location()).endsWith(AccountForms.VERIFY);
        assertThat(who(client)).isEqualTo("nobody");
        AccountForms.verify(client, nextCode());
        assertThat(who(client)).isEqualTo(id);
    }
}
