package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.support.Service.bearer;
import static io.quarkiverse.sfauth.test.Apps.client;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.SfScope;
import io.quarkiverse.sfauth.SfSession;
import io.quarkiverse.sfauth.SfTokens;
import io.quarkiverse.sfauth.runtime.core.session.SessionUser;
import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkus.test.QuarkusUnitTest;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class TokenCachingTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("sf.tokens.paths=/api/*", Cacheable.class);

    @Path("{area:api|site}")
    public static class Cacheable {
        @Inject
        SfSession session;

        @GET
        @Path("orders")
        @SfScope("orders:read")
        public Response orders() {
            return news();
        }

        @GET
        @Path("unstored")
        @SfScope("orders:read")
        public String unstored() {
            return "";
        }

        @GET
        @Path("greeting")
        public Response greeting() {
            session.user();
            return news();
        }

        @GET
        @Path("news")
        public Response news() {
            return Response.ok().header("Cache-Control", "max-age=60").build();
        }
    }

    @Inject
    SfTokens tokens;

    @Test
    void anAnswerToOneTokenIsNotReusedForAnother() {
        String token = tokens.issue(new SessionUser("42", "Ann"), "ci", Set.of("orders:read"), Duration.ofDays(1))
                .await()
                .indefinitely()
                .secret();
        Answer answer = client().get("/api/orders", bearer(token));
        assertThat(answer.header("Cache-Control")).isEqualTo("private, max-age=60");
        assertThat(answer.header("Vary")).isEqualTo("Cookie, Authorization");
        assertThat(client().get("/api/unstored", bearer(token)).header("Vary")).isEmpty();
    }

    @Test
    void whereTokensCountNoOtherAnswerIsReusedForOne() {
        for (Client client : new Client[] {client(), client().signIn("42")}) {
            assertThat(client.get("/api/greeting").header("Vary")).isEqualTo("Cookie, Authorization");
            Answer news = client.get("/api/news");
            assertThat(news.header("Vary")).isEqualTo("Authorization");
            assertThat(news.header("Cache-Control")).isEqualTo("max-age=60");
        }
    }

    @Test
    void elsewhereOnlyAPersonalAnswerToAnAuthorizationHeaderVariesByIt() {
        Client client = client().signIn("42");
        String basic = "Authorization: Basic YTpi";
        assertThat(client.get("/site/greeting", basic).header("Vary")).isEqualTo("Cookie, Authorization");
        assertThat(client.get("/site/greeting").header("Vary")).isEqualTo("Cookie");
        assertThat(client.get("/site/news", basic).header("Vary")).isEmpty();
    }
}
