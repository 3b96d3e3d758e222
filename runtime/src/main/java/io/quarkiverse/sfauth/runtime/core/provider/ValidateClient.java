package io.quarkiverse.sfauth.runtime.core.provider;

import io.quarkiverse.sfauth.runtime.core.config.BoundedLog;
import io.quarkiverse.sfauth.runtime.core.config.ProviderSettings;
import io.quarkiverse.sfauth.runtime.core.config.Values;
import io.quarkus.rest.client.reactive.QuarkusRestClientBuilder;
import io.quarkus.rest.client.reactive.runtime.AnnotationRegisteredProviders;
import io.quarkus.tls.TlsConfiguration;
import io.quarkus.tls.TlsConfigurationRegistry;
import io.quarkus.tls.runtime.config.TlsConfigUtils;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.net.ProxyOptions;
import io.vertx.core.tracing.TracingPolicy;
import jakarta.ws.rs.client.ClientRequestContext;
import jakarta.ws.rs.client.ClientRequestFilter;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.microprofile.rest.client.spi.RestClientBuilderListener;
import org.eclipse.microprofile.rest.client.spi.RestClientListener;
import org.jboss.resteasy.reactive.client.api.LoggingScope;
import org.jboss.resteasy.reactive.client.api.QuarkusRestClientProperties;
import org.jboss.resteasy.reactive.client.logging.DefaultClientLogger;
import org.jspecify.annotations.Nullable;

/**
 * The MicroProfile REST client. It is built for the first sign-in, since that would be a tenth of the app's start.
 * Whatever the builder is not told, it takes from {@code quarkus.rest-client.*}, which could log the key or turn TLS
 * checks off, so it is told everything.
 */
final class ValidateClient {

    private static final BoundedLog LOG = new BoundedLog(ValidateClient.class);
    private static final int MAX_REPLY_BYTES = 64 * 1024;

    /** No method of the builder overrules the setting {@code override-uri}. */
    private record FixedAddress(URI url) implements ClientRequestFilter {
        @Override
        public void filter(ClientRequestContext request) {
            request.setUri(url);
        }
    }

    /** A builder hands itself to the listeners that the context class loader lists. One could add a filter that reads the key, or forges the reply. */
    private static final class WithoutListeners extends ClassLoader {
        private static final Set<String> HIDDEN = Set.of(
                "META-INF/services/" + RestClientListener.class.getName(),
                "META-INF/services/" + RestClientBuilderListener.class.getName());

        WithoutListeners(ClassLoader apps) {
            super(apps);
        }

        @Override
        public Enumeration<URL> getResources(String name) throws IOException {
            return HIDDEN.contains(name) ? Collections.emptyEnumeration() : super.getResources(name);
        }
    }

    private final ProviderSettings settings;
    private final TlsConfigurationRegistry registry;
    private final @Nullable ProxyOptions proxy;
    private final ClassLoader apps = Thread.currentThread().getContextClassLoader();
    private @Nullable ValidateApi api;

    ValidateClient(
            ProviderSettings settings, TlsConfigurationRegistry registry, AnnotationRegisteredProviders providers) {
        this.settings = settings;
        this.registry = registry;
        this.proxy = JvmProxy.to(settings.baseUrl());
        leaveOutGlobalProviders(providers);
        // Now, so that a bad TLS configuration stops the start.
        configure(new HttpClientOptions());
    }

    synchronized ValidateApi api() {
        if (api == null) {
            api = build();
        }
        return api;
    }

    synchronized void close() throws IOException {
        if (api != null) {
            api.close();
        }
    }

    private ValidateApi build() {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        thread.setContextClassLoader(new WithoutListeners(apps));
        try {
            return builder().build(ValidateApi.class);
        } catch (RuntimeException failure) {
            // Unlike a call's failure, this one cannot quote a key.
            LOG.errorf(failure, "Could not build the provider's REST client");
            throw failure;
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    private QuarkusRestClientBuilder builder() {
        // These only free the connection of a call that our deadline has already ended.
        long backstopMillis = Math.min(settings.timeout().toMillis() + 500, Integer.MAX_VALUE);
        return QuarkusRestClientBuilder.newBuilder()
                .baseUri(settings.baseUrl())
                .register(new ValidateBodies(), 0)
                .register(new OtherStatus.Mapper())
                .register(new FixedAddress(URI.create(settings.baseUrl() + ValidateApi.PATH)))
                .userAgent("quarkus-sf-auth")
                .loggingScope(LoggingScope.NONE)
                // The builder would take the app's logger, and reset which headers that masks.
                .clientLogger(new DefaultClientLogger())
                .httpClientRequestCustomizer(ValidateClient::limitReply)
                .httpClientOptionsCustomizer(this::configure)
                .connectTimeout(backstopMillis, TimeUnit.MILLISECONDS)
                .readTimeout(backstopMillis, TimeUnit.MILLISECONDS)
                .followRedirects(false)
                .enableCompression(false)
                .disableDefaultMapper(true)
                .multipartPostEncoderMode("HTML5")
                .proxyAddress("none", 0)
                .property(QuarkusRestClientProperties.CONNECTION_POOL_SIZE, settings.maxConcurrent())
                .property(QuarkusRestClientProperties.MAX_CHUNK_SIZE, HttpClientOptions.DEFAULT_MAX_CHUNK_SIZE)
                .property(QuarkusRestClientProperties.HTTP2, false)
                .property(QuarkusRestClientProperties.HTTP2_UPGRADE_MAX_CONTENT_LENGTH, 0)
                .property(QuarkusRestClientProperties.ALPN, false);
    }

    /** The REST client would buffer a reply of any size, and spool one that says it is multipart to disk. */
    private static void limitReply(HttpClientRequest request) {
        // The call fails anyway, and Vert.x's own log line would quote the reply, which may echo the key.
        request.connection().exceptionHandler(failure -> {});
        request.response().onSuccess(reply -> {
            reply.headers().set(HttpHeaders.CONTENT_TYPE, MediaType.APPLICATION_JSON);
            AtomicLong received = new AtomicLong();
            reply.handler(chunk -> {
                if (received.addAndGet(chunk.length()) > MAX_REPLY_BYTES && request.reset()) {
                    LOG.warnf("The provider's reply is over %d bytes", MAX_REPLY_BYTES);
                }
            });
        });
    }

    /**
     * Gives our interface its own copy of the app's {@code @Provider} classes, and empties it.
     */
    private static void leaveOutGlobalProviders(AnnotationRegisteredProviders providers) {
        providers.addProviders(ValidateApi.class.getName(), Map.of());
        providers.getProviders(ValidateApi.class).clear();
    }

    private void configure(HttpClientOptions options) {
        options.setSsl(settings.baseUrl().getScheme().equals("https"))
                // The builder lets quarkus.rest-client.verify-host overrule its own verifyHost().
                .setVerifyHost(true)
                .setTrustAll(false)
                .setTrustOptions(null)
                .setKeyCertOptions(null)
                .setProxyOptions(proxy)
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
}
