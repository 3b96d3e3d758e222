package io.quarkiverse.sfauth.runtime.bridge.servlet;

import io.undertow.security.api.AuthenticationMechanism;
import io.undertow.security.api.NotificationReceiver;
import io.undertow.security.api.SecurityContext;
import io.undertow.security.idm.Account;
import io.undertow.security.idm.IdentityManager;
import java.util.List;

/**
 * Makes {@code request.logout()} our sign-out. Undertow's own notice of a logout would not do: there is none with lazy authentication, in an outage, or for a user who is refused.
 */
@SuppressWarnings("deprecation") // The interface is Undertow's.
record SigningOutContext(SecurityContext usual, Runnable signOut) implements SecurityContext {
    @Override
    public void logout() {
        usual.logout();
        signOut.run();
    }

    @Override
    public boolean authenticate() {
        return usual.authenticate();
    }

    @Override
    public boolean login(String username, String password) {
        return usual.login(username, password);
    }

    @Override
    public void setAuthenticationRequired() {
        usual.setAuthenticationRequired();
    }

    @Override
    public boolean isAuthenticationRequired() {
        return usual.isAuthenticationRequired();
    }

    @Override
    public void addAuthenticationMechanism(AuthenticationMechanism mechanism) {
        usual.addAuthenticationMechanism(mechanism);
    }

    @Override
    public List<AuthenticationMechanism> getAuthenticationMechanisms() {
        return usual.getAuthenticationMechanisms();
    }

    @Override
    public boolean isAuthenticated() {
        return usual.isAuthenticated();
    }

    @Override
    public Account getAuthenticatedAccount() {
        return usual.getAuthenticatedAccount();
    }

    @Override
    public String getMechanismName() {
        return usual.getMechanismName();
    }

    @Override
    public IdentityManager getIdentityManager() {
        return usual.getIdentityManager();
    }

    @Override
    public void authenticationComplete(Account account, String mechanism, boolean cached) {
        usual.authenticationComplete(account, mechanism, cached);
    }

    @Override
    public void authenticationFailed(String message, String mechanism) {
        usual.authenticationFailed(message, mechanism);
    }

    @Override
    public void registerNotificationReceiver(NotificationReceiver receiver) {
        usual.registerNotificationReceiver(receiver);
    }

    @Override
    public void removeNotificationReceiver(NotificationReceiver receiver) {
        usual.removeNotificationReceiver(receiver);
    }
}
