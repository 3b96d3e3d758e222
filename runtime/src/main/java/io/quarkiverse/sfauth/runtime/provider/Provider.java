package io.quarkiverse.sfauth.runtime.provider;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkiverse.sfauth.runtime.config.ProviderSettings;
import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkus.rest.client.reactive.runtime.AnnotationRegisteredProviders;
import io.quarkus.tls.TlsConfigurationRegistry;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URLEncoder;
import java.net.UnknownHostException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import javax.net.ssl.SSLException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The SnazzyFellas service, as the rest of the extension sees it. */
@Singleton
public final class Provider {
    private static final Logger LOG = Logger.getLogger(Provider.class);

    private final ProviderSettings settings;
    private final Event<ValidateCall> calls;
    private final ValidateJson json = new ValidateJson();
    private final CallSlots slots;
    private final ValidateApi api;

    Provider(
            Settings all,
            TlsConfigurationRegistry tls,
            AnnotationRegisteredProviders providers,
            Event<ValidateCall> calls) {
        this.settings = all.provider();
        this.calls = calls;
        this.slots = new CallSlots(settings.maxConcurrent());
        this.api = ValidateClients.build(settings, tls, providers);
    }

    /** Where to send the browser. The callback must have no query: the provider may append its own blindly. */
    public String authenticateUrl(String callbackUrl) {
        return settings.baseUrl() + "/api/redirect/authenticate?redirect_uri=" + URLEncoder.encode(callbackUrl, UTF_8);
    }

    /**
     * Asks once, and never again. The result never fails, and comes within the deadline, on any thread.
     *
     * @param client whose share of the calls this counts against
     */
    public CompletionStage<Verdict> validate(String userId, String key, String client) {
        ValidateRequest call = new ValidateRequest(json.question(userId, key));
        CallSlots.Slot slot = slots.take(client);
        if (slot == null) {
            return CompletableFuture.completedFuture(Verdict.BUSY);
        }
        long start = System.nanoTime();
        Context caller = Vertx.currentContext();
        CompletableFuture<Verdict> result = new CompletableFuture<>();
        Uni<Verdict> answered = Uni.createFrom()
                .deferred(() -> api.validate(call))
                .onItemOrFailure()
                .transform((unused, failure) -> judge(call, userId, failure));
        // The first of the two cancels the other, which closes a call's connection.
        Uni.combine()
                .any()
                .<Verdict>of(Uni.createFrom().completionStage(slot.lost()).replaceWith(Verdict.DISPLACED), answered)
                .ifNoItem()
                .after(settings.timeout())
                .recoverWithItem(this::tooSlow)
                .subscribe()
                .with(
                        verdict -> {
                            slots.release(slot);
                            ValidateCall ended = new ValidateCall(verdict, System.nanoTime() - start);
                            if (caller == null) {
                                finish(ended, result);
                            } else {
                                caller.runOnContext(unused -> finish(ended, result));
                            }
                        },
                        result::completeExceptionally);
        return result;
    }

    /** The event goes first, since the answer to the callback ends the span that observers attach theirs to. */
    private void finish(ValidateCall ended, CompletableFuture<Verdict> result) {
        try {
            calls.fire(ended);
        } finally {
            result.complete(ended.verdict());
        }
    }

    

    @PreDestroy
    void close() throws IOException {
        api.close();
    }

    /** Only the wire counts: a filter or a mapper may have made up or spoilt what the REST client gives. */
    private Verdict judge(ValidateRequest call, String userId, @Nullable Throwable failure) {
        ValidateRequest.Received reply = call.received;
        if (reply != null) {
            return json.judge(reply.status(), reply.body().getBytes(), userId);
        }
        if (failure != null) {
            return unreachable(failure);
        }
        LOG.error("A REST client filter of the app answered a validate call in the provider's place");
        return Verdict.ERROR;
    }

    private Verdict tooSlow() {
        LOG.warnf(
                "The provider did not answer a validate call within %d ms",
                settings.timeout().toMillis());
        return Verdict.TIMEOUT;
    }

    private static Verdict unreachable(Throwable failure) {
        // Other messages may quote the reply, and so the key.
        boolean beforeSending = failure instanceof ConnectException
                || failure instanceof UnknownHostException
                || failure instanceof SSLException;
        LOG.warnf(
                "A validate call failed: %s",
                beforeSending ? failure : failure.getClass().getName());
        return Verdict.ERROR;
    }
}
