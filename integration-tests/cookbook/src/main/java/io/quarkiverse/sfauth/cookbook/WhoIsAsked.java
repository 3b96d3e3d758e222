package io.quarkiverse.sfauth.cookbook;

import io.quarkiverse.sfauth.SfCheckCondition;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.enterprise.context.ApplicationScoped;

// tag::condition[]
@ApplicationScoped
public class WhoIsAsked implements SfCheckCondition {
    @Override
    public boolean applies(String check, SecurityIdentity identity) {
        return switch (check) {
            case "otp" -> identity.hasRole("admin");
            case "terms" -> !identity.hasRole(Terms.ACCEPTED);
            default -> true;
        };
    }
}
// end::condition[]
