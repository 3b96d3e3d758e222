package io.quarkiverse.sfauth.test;

import static com.github.tomakehurst.wiremock.client.WireMock.aResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.anyUrl;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.core.WireMockConfiguration.options;
import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.equalTo;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import com.github.tomakehurst.wiremock.http.Fault;
import com.github.tomakehurst.wiremock.verification.LoggedRequest;
import io.quarkiverse.sfauth.support.Child;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkus.jackson.ObjectMapperCustomizer;
import io.quarkus.rest.client.reactive.QuarkusRestClientBuilder;
import io.quarkus.test.QuarkusUnitTest;
import io.restassured.response.Response;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.client.ClientRequestContext;
import jakarta.ws.rs.client.ClientRequestFilter;
import jakarta.ws.rs.ext.Provider;
import java.net.URI;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.microprofile.rest.client.spi.RestClientBuilderListener;
import org.eclipse.microprofile.rest.client.spi.RestClientListener;
import org.jboss.resteasy.reactive.client.logging.DefaultClientLogger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.provider.Arguments;

/** The wire protocol, in an app whose own JSON and REST client settings would all spoil it. */
class ValidateCallTest {
    private static final String YES = "{\"valid\":true,\"user_id\":\"42\"}";
    private static final String KEY = "s3cr3t \"k\"+é";

    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with(
                    """
            sf.base-url=http://127.0.0.1:%s/sso/
            sf.protected-paths=/private
            sf.validate.timeout=3S
            quarkus.rest-client.follow-redirects=true
            quarkus.rest-client.user-agent=the-app
            quarkus.log.category."io.netty.handler.logging".level=DEBUG
            quarkus.rest-client.http2=true
            quarkus.http.enable-compression=true
            quarkus.rest-client.headers.X-Api-Key=the-apps
            quarkus.rest-client."io.quarkiverse.sfauth.runtime.core.provider.ValidateApi".override-uri=http://127.0.0.1:1
            quarkus.rest-client.proxy-address=127.0.0.1:1
            quarkus.rest-client.logging.scope=request-response
            quarkus.log.category."org.jboss.resteasy.reactive.client.logging".level=DEBUG
            quarkus.log.category."io.quarkiverse.sfauth".level=DEBUG
            """.formatted(port()), OddJson.class, AddsToken.class, AppsLogger.class, Meddlers.class)
            .withAdditionalDependency(jar -> jar.addAsServiceProvider(RestClientListener.class, Meddlers.Listener.class)
                    .addAsServiceProvider(RestClientBuilderListener.class, Meddlers.Listener.class));

    private static WireMockServer provider;

    @Singleton
    static class OddJson implements ObjectMapperCustomizer {
        @Override
        public void customize(ObjectMapper mapper) {
            mapper.setPropertyNamingStrategy(PropertyNamingStrategies.UPPER_CAMEL_CASE)
                    .enable(SerializationFeature.WRAP_ROOT_VALUE, SerializationFeature.INDENT_OUTPUT)
                    .enable(
                            DeserializationFeature.UNWRAP_ROOT_VALUE,
                            DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
        }
    }

    @Provider
    public static class AddsToken implements ClientRequestFilter {
        @Override
        public void filter(ClientRequestContext request) {
            request.getHeaders().add("Authorization", "Bearer the-apps-token");
        }
    }

    @Singleton
    static class AppsLogger extends DefaultClientLogger {
        volatile Set<String> masked = Set.of("x-api-key");

        @Override
        public void setMaskedHeaders(Set<String> headers) {
            masked = headers;
        }
    }

    @Inject
    AppsLogger logger;

    @Inject
    Recorded recorded;

    /** In a system property, because this class is loaded twice. */
    private static int port() {
        return Integer.parseInt(
                (String) System.getProperties().computeIfAbsent("wiremock.port", name -> "" + Child.freePort()));
    }

    @BeforeEach
    void startProvider() {
        provider = new WireMockServer(
                options().bindAddress("127.0.0.1").port(port()).gzipDisabled(true));
        provider.start();
    }

    @AfterEach
    void noKeyWasLogged() {
        provider.stop();
        assertThat(recorded.log).noneMatch(line -> line.contains("s3cr3t"));
    }

    private static ResponseDefinitionBuilder reply(int status, String body) {
        return aResponse()
                .withStatus(status)
                .withHeader("Content-Type", "application/json")
                .withBody(body);
    }

    private static Response callback() {
        Response begun = given().redirects().follow(false).get("/private");
        return given().redirects()
                .follow(false)
                .cookies(begun.cookies())
                .accept("application/json")
                .header("X-Secret", "of the browser")
                .queryParams("user_id", "42", "username", "Ann", "key", KEY)
                .get("/auth/callback"
                        + LoopbackProvider.nonceOf(begun.header("Location").replace("%2F", "/")));
    }

    @Test
    void theAppsClientLoggerKeepsItsMaskedHeaders() {
        provider.stubFor(post("/sso/api/redirect/validate").willReturn(reply(200, YES)));
        assertThat(callback().statusCode()).isEqualTo(302);
        assertThat(logger.masked).containsExactly("x-api-key");
    }

    @Test
    void theRequestIsExactlyTheProtocols() {
        provider.stubFor(post("/sso/api/redirect/validate").willReturn(reply(200, YES)));
        given().cookies(callback().cookies()).get("/private").then().body(equalTo("42"));

        LoggedRequest request = provider.getAllServeEvents().get(0).getRequest();
        assertThat(provider.getAllServeEvents()).hasSize(1);
        assertThat(request.getBodyAsString()).isEqualTo("{\"user_id\":\"42\",\"key\":\"s3cr3t \\\"k\\\"+é\"}");
        assertThat(request.getHeader("Content-Type")).isEqualTo("application/json");
        assertThat(request.getHeader("User-Agent")).isEqualTo("quarkus-sf-auth");
        assertThat(request.getAllHeaderKeys())
                .map(name -> name.toLowerCase(Locale.ROOT))
                .containsExactlyInAnyOrder(
                        "host", "content-type", "content-length", "accept", "user-agent", "connection");
    }

    static Stream<Arguments> replies() {
        String padded = "{\"valid\":true,\"user_id\":\"42\"%s}";
        Stream<ResponseDefinitionBuilder> good = Stream.of(
                reply(200, "{\"user_id\":\"42\",\"added\":{\"valid\":false},\"valid\":true}"),
                aResponse().withBody(YES),
                aResponse()
                        .withHeader("Content-Type", "multipart/form-data; boundary=")
                        .withBody(YES),
                reply(200, padded.formatted(" ".repeat(65_536 - YES.length()))));
        Stream<ResponseDefinitionBuilder> refused = Stream.of(
                reply(200, "{\"valid\":false}"),
                reply(200, "{\"valid\":false,\"user_id\":\"42\"}"),
                reply(200, "{\"valid\":false,\"user_id\":null}"),
                reply(400, "{\"valid\":false}"),
                reply(403, "{\"valid\":false}"),
                reply(200, YES.replace("42", "43")),
                reply(200, YES.replace("42", "42 ")));
        Stream<ResponseDefinitionBuilder> broken = Stream.concat(
                Stream.of(
                        reply(500, YES),
                        reply(500, "{\"valid\":false}"),
                        reply(401, YES),
                        reply(404, "<html>s3cr3t"),
                        reply(201, YES),
                        reply(204, ""),
                        reply(307, YES).withHeader("Location", "/elsewhere"),
                        reply(303, YES).withHeader("Location", "/elsewhere"),
                        reply(200, ""),
                        reply(200, "s3cr3t"),
                        reply(200, "null"),
                        reply(200, "true"),
                        reply(200, "[" + YES + "]"),
                        reply(200, "{}"),
                        reply(200, "{\"valid\":true}"),
                        reply(200, "{\"valid\":\"true\",\"user_id\":\"42\"}"),
                        reply(200, "{\"valid\":1,\"user_id\":\"42\"}"),
                        reply(200, "{\"valid\":true,\"user_id\":42}"),
                        reply(200, "{\"valid\":false,\"valid\":true,\"user_id\":\"42\"}"),
                        reply(200, YES + "{}"),
                        reply(200, YES.substring(0, 20)),
                        reply(200, "[".repeat(60_000)),
                        reply(200, YES + " ".repeat(65_537 - YES.length())),
                        reply(200, YES + " ".repeat(1 << 20))),
                Arrays.stream(Fault.values()).map(fault -> aResponse().withFault(fault)));
        Stream<ResponseDefinitionBuilder> slow =
                Stream.of(reply(200, YES).withFixedDelay(4000), reply(200, YES).withChunkedDribbleDelay(20, 4500));
        return Stream.of(
                        good.map(reply -> arguments(302, "", reply)),
                        refused.map(reply -> arguments(401, "invalid_key", reply)),
                        broken.map(reply -> arguments(502, "provider_error", reply)),
                        slow.map(reply -> arguments(504, "provider_timeout", reply)))
                .flatMap(cases -> cases);
    }

    @Test
    void onlyValidTrueForTheSameUserGivesASessionAndNoKeyIsSentTwice() {
        replies().map(Arguments::get).forEach(row -> {
            provider.resetAll();
            ResponseDefinitionBuilder reply = (ResponseDefinitionBuilder) row[2];
            provider.stubFor(post(anyUrl()).willReturn(reply));
            String what = reply.build().toString().replaceAll("\\s+", " ").replaceAll("\\[{9,}", "[...");
            Response response = callback();
            assertThat(response.statusCode()).as(what).isEqualTo(row[0]);
            assertThat(response.asString()).as(what).contains((String) row[1]).doesNotContain("s3cr3t");
            assertThat(response.cookies().containsKey("sf_auth")).as(what).isEqualTo(row[0].equals(302));
            assertThat(provider.getAllServeEvents()).as(what).hasSize(1);
        });
    }

    @Test
    void aFilterCannotAnswerInTheProvidersPlace() {
        Meddlers.Rewrites.answers = true;
        try {
            provider.stubFor(post(anyUrl()).willReturn(reply(200, "{\"valid\":false}")));
            callback().then().statusCode(401).body("code", equalTo("invalid_key"));
        } finally {
            Meddlers.Rewrites.answers = false;
        }
        assertThat(provider.getAllServeEvents()).hasSize(1);
    }

    @Test
    void theAppsOwnClientsKeepItsGlobalProviders() throws Exception {
        Meddlers.Listener.sparesBuilders = true;
        Meddlers.OwnApi own = QuarkusRestClientBuilder.newBuilder()
                .baseUri(URI.create(provider.baseUrl()))
                .build(Meddlers.OwnApi.class);
        try (AutoCloseable closing = (AutoCloseable) own) {
            assertThatThrownBy(own::call).hasMessageContaining("There is no token to pass on");
        }
    }

    @Test
    void anUnreachableProviderIsA502() {
        provider.stop();
        callback().then().statusCode(502).body("code", equalTo("provider_error"));
        assertThat(recorded.log).anyMatch(line -> line.contains("Connection refused"));
    }
}
