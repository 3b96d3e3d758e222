package io.quarkiverse.sfauth.test;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.SfRefusal;
import io.quarkus.test.QuarkusUnitTest;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.ObservesAsync;
import jakarta.enterprise.event.Reception;
import jakarta.inject.Named;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class LostVetoTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("", Doormen.class, Later.class).assertException(failure -> {
        StringWriter all = new StringWriter();
        failure.printStackTrace(new PrintWriter(all));
        assertThat(all.toString())
                .contains(
                        "Doormen#uni ",
                        "Doormen#multi ",
                        "Doormen#stage ",
                        "Doormen#vertx ",
                        "Doormen#ownFuture ",
                        "Doormen#async ",
                        "Doormen#ifExists ",
                        "Doormen#verdict ",
                        "Doormen#verdictOnAll ",
                        "Doormen#qualified ")
                .contains("void uni(@Observes SfAuthEvent.SigningIn event), and throw SfRefusal")
                .doesNotContain("#fine", "#everyEvent", "#otherEvent");
    });

    static class Later extends CompletableFuture<Void> {}

    @ApplicationScoped
    public static class Doormen {
        Uni<Void> uni(@Observes SfAuthEvent.SigningIn event) {
            return Uni.createFrom().failure(new SfRefusal("No"));
        }

        Multi<Void> multi(@Observes SfAuthEvent.SigningIn event) {
            return Multi.createFrom().empty();
        }

        static CompletionStage<Void> stage(@Observes SfAuthEvent.SigningIn event) {
            return new Later();
        }

        io.vertx.core.Future<Void> vertx(@Observes SfAuthEvent.SigningIn event) {
            return io.vertx.core.Future.failedFuture("No");
        }

        Later ownFuture(@Observes SfAuthEvent.SigningIn event) {
            return new Later();
        }

        void async(@ObservesAsync SfAuthEvent.SigningIn event) {}

        void ifExists(@Observes(notifyObserver = Reception.IF_EXISTS) SfAuthEvent.SigningIn event) {}

        void qualified(@Observes @Named("gate") SfAuthEvent.SigningIn event) {}

        boolean verdict(@Observes SfAuthEvent.SigningIn event) {
            return false;
        }

        boolean verdictOnAll(@Observes SfAuthEvent event) {
            return false;
        }

        void fine(@Observes SfAuthEvent.SigningIn event) {}

        void everyEvent(@ObservesAsync SfAuthEvent event) {}

        void otherEvent(@ObservesAsync SfAuthEvent.SignedIn event) {}
    }

    @Test
    void anObserverThatCouldRefuseNobodyFailsTheBuild() {
        throw new AssertionError("The app was built");
    }
}
