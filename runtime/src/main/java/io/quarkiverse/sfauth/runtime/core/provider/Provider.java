package io.quarkiverse.sfauth.runtime.core.provider;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkiverse.sfauth.runtime.core.config.BoundedLog;
import io.quarkiverse.sfauth.runtime.core.config.ProviderSettings;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkus.rest.client.reactive.runtime.AnnotationRegisteredProviders;
import io.quarkus.tls.TlsConfigurationRegistry;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URLEncoder;
import java.net.UnknownHostException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** The SnazzyFellas service, as the rest of the extension sees it. */
@Singleton
public final class Provider {
    private static final BoundedLog LOG = new BoundedLog(Provider.class);

    private final ProviderSettings settings;
    private final Event<ValidateCall> calls;

    private final CallSlots slots;
    private final ValidateClient rest;

    Provider(
            Settings all,
            TlsConfigurationRegistry tls,
            AnnotationRegisteredProviders providers,
            Event<ValidateCall> calls) {
        this.settings = all.provider();
        this.calls = calls;
        this.slots = new CallSlots(settings.maxConcurrent());
        this.rest = new ValidateClient(settings, tls, providers);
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

        CallSlots.Slot slot = slots.take(client);
        if (slot == null) {
            return CompletableFuture.completedFuture(Verdict.BUSY);
        }
        long start = System.nanoTime();
        Context caller = Vertx.currentContext();
        CompletableFuture<Verdict> result = new CompletableFuture<>();
        Uni<Verdict> answered = Uni.createFrom()
                .deferred(() -> rest.api().validate(new ValidateRequest(userId, key)))
                .map(reply -> judge(reply, userId))
                .onFailure()
                .recoverWithItem(Provider::failed);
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
        rest.close();
    }

    private static Verdict judge(@Nullable ValidateReply reply, String userId) {
        if (reply == null || reply.valid() == null || (reply.valid() && reply.userId() == null)) {
            return noVerdict(200);
        }
        return reply.valid() && userId.equals(reply.userId()) ? Verdict.VALID : Verdict.INVALID;
    }

    private static Verdict noVerdict(int status) {
        // The body is not logged: it may echo the key.
        LOG.warnf(
                "The provider answered a validate call with status %d and no verdict that the protocol allows", status);
        return Verdict.ERROR;
    }

    private Verdict tooSlow() {
        LOG.warnf(
                "The provider did not answer a validate call within %d ms",
                settings.timeout().toMillis());
        return Verdict.TIMEOUT;
    }

    private static Verdict failed(Throwable failure) {
        if (failure instanceof OtherStatus answer) {
            return answer.refusesTheKey ? Verdict.INVALID : noVerdict(answer.status);
        }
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
