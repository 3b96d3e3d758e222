package io.quarkiverse.sfauth.runtime.provider;

import io.quarkiverse.sfauth.runtime.config.ProviderSettings;
import io.quarkiverse.sfauth.runtime.config.value.Origins;
import io.quarkiverse.sfauth.runtime.config.value.Values;
import io.quarkus.tls.TlsConfiguration;
import io.quarkus.tls.TlsConfigurationRegistry;
import io.quarkus.tls.runtime.config.TlsConfigUtils;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.tracing.TracingPolicy;
import jakarta.ws.rs.client.Client;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.client.api.QuarkusRestClientProperties;
import org.jboss.resteasy.reactive.client.impl.ClientBuilderImpl;

/**
 * Builds the REST client. {@code RestClientBuilder} always adds the app's global providers, listeners and {@code
 * quarkus.rest-client.*} settings, which could send a token to the provider or turn TLS checks off, so this uses the
 * builder beneath it.
 */
final class ValidateClients {
    private static final Logger LOG = Logger.getLogger(ValidateClients.class);
    private static final int MAX_REPLY_BYTES = 64 * 1024;

    private ValidateClients() {}

    static Client build(ProviderSettings settings, TlsConfigurationRegistry registry, ValidateJson json) {
        ClientBuilderImpl builder = new ClientBuilderImpl();
        builder.clientOptionsCustomizer(options -> configure(options, settings, registry));
        builder.register(json);
        builder.setUserAgent("quarkus-sf-auth");
        builder.followRedirects(false);
        builder.clientRequestCustomizer(ValidateClients::limitReply);
        builder.property(QuarkusRestClientProperties.CONNECTION_POOL_SIZE, settings.maxConcurrent());
        // These only free the connection of a call that our deadline has already ended.
        long backstopMillis = Math.min(settings.timeout().toMillis() + 500, Integer.MAX_VALUE);
        builder.connectTimeout(backstopMillis, TimeUnit.MILLISECONDS);
        builder.readTimeout(backstopMillis, TimeUnit.MILLISECONDS);
        // The JVM's own proxy is the one outside setting that counts: without it some hosts have no way out.
        boolean direct = Origins.isLoopback(settings.baseUrl().getHost());
        builder.proxy(
                direct ? "none" : System.getProperty("https.proxyHost", "none"),
                Integer.getInteger("https.proxyPort", 443));
        builder.nonProxyHosts(System.getProperty("http.nonProxyHosts", ""));
        return builder.build();
    }

    private static void configure(
            HttpClientOptions options, ProviderSettings settings, TlsConfigurationRegistry registry) {
        options.setSsl(settings.baseUrl().getScheme().equals("https"))
                .setTracingPolicy(TracingPolicy.IGNORE)
                // A key is never sent twice, so a connection that died while idle would cost a user the sign-in.
                .setKeepAlive(false);
        String tlsName = settings.tlsConfigurationName();
        if (tlsName != null) {
            TlsConfiguration tls = registry.get(tlsName)
                    .orElseThrow(() -> Values.bad(
                            "validate.tls-configuration-name",
                            "is '" + tlsName + "', but there are no quarkus.tls." + tlsName + ".* settings",
                            "provider"));
            TlsConfigUtils.configure(options, tls);
            if (options.isTrustAll() || !options.isVerifyHost()) {
                throw Values.bad(
                        "validate.tls-configuration-name",
                        "names a TLS configuration that skips certificate or host"
                                + " checks, so anyone on the network could vouch for any user. Give it a trust store",
                        tlsName);
            }
        }
    }

    /** The REST client buffers a reply of any size, and spools a multipart one to disk. */
    private static void limitReply(HttpClientRequest request) {
        // The call fails anyway, and Vert.x's own log line would quote the reply, which may echo the key.
        request.connection().exceptionHandler(failure -> {});
        request.response().onSuccess(reply -> {
            reply.headers().set(HttpHeaders.CONTENT_TYPE, "application/json");
            AtomicLong received = new AtomicLong();
            reply.handler(chunk -> {
                if (received.addAndGet(chunk.length()) > MAX_REPLY_BYTES && request.reset()) {
                    LOG.warnf("The provider's reply is over %d bytes", MAX_REPLY_BYTES);
                }
            });
        });
    }
}
