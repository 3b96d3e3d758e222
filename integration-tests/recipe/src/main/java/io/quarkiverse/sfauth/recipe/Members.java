package io.quarkiverse.sfauth.recipe;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.SfRefusal;
import io.quarkiverse.sfauth.SfRoleResolver;
import io.quarkiverse.sfauth.SfUser;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.transaction.Transactional;
import java.util.Set;

// tag::recipe[]
@ApplicationScoped
public class Members implements SfRoleResolver {
    @Transactional
    void admit(@Observes SfAuthEvent.SigningIn event) {
        User user = User.findById(event.user().userId());
        if (user == null) {
            user = new User();
            user.id = event.user().userId();
        }
        refuseIfBanned(user);
        user.name = event.user().username();
        user.persist();
    }

    @Override
    public Set<String> roles(SfUser signedIn) {
        User user = User.findById(signedIn.userId());
        if (user == null) {
            throw new SfRefusal("Your account has been deleted.");
        }
        refuseIfBanned(user);
        return user.roles;
    }

    private static void refuseIfBanned(User user) {
        if (user.banned) {
            throw new SfRefusal("Your account is suspended.");
        }
    }
}
// end::recipe[]
