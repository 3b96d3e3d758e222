package io.quarkiverse.sfauth.cookbook;

import io.quarkiverse.sfauth.SfScope;
import io.quarkiverse.sfauth.SfUser;
import io.quarkus.scheduler.Scheduled;
import io.quarkus.security.identity.RunAsUser;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

@ApplicationScoped
public class Invoices {
    private final SfUser user;
    private final List<String> senders = new CopyOnWriteArrayList<>();

    Invoices(SfUser user) {
        this.user = user;
    }

    // tag::job[]
    @Scheduled(every = "24h")
    @RunAsUser(user = "1", roles = "accountant")
    void daily() {
        send();
    }

    @SfScope("billing")
    @RolesAllowed("accountant")
    void send() {
        senders.add(user.userId());
    }
    // end::job[]

    public List<String> senders() {
        return List.copyOf(senders);
    }
}
