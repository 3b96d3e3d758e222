package io.quarkiverse.sfauth.runtime.store.redis;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfTokenStore.Stored;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenScopes;
import io.vertx.redis.client.Response;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The JSON of a session's details and of a token, which is a stored format. */
final class Details {

    private final ObjectMapper json = new ObjectMapper();

    String write(SfSessionInfo session) {
        return json.createObjectNode()
                .put("v", 1)
                .put("id", session.id())
                .put("createdAt", session.createdAt().toEpochMilli())
                .put("lastSeenAt", session.lastSeenAt().toEpochMilli())
                .put("expiresAt", session.expiresAt().toEpochMilli())
                .put("userAgent", session.userAgent())
                .put("address", session.address())
                .toString();
    }

    SfSessionInfo read(String userId, Response details) {
        JsonNode node = tree(details);
        return new SfSessionInfo(
                node.path("id").asText(),
                userId,
                Instant.ofEpochMilli(node.path("createdAt").asLong()),
                Instant.ofEpochMilli(node.path("lastSeenAt").asLong()),
                Instant.ofEpochMilli(node.path("expiresAt").asLong()),
                node.path("userAgent").asText(),
                node.path("address").asText());
    }

    String write(Stored token) {
        return json.createObjectNode()
                .put("v", 1)
                .put("id", token.id())
                .put("username", token.username())
                .put("label", token.label())
                .put("scope", TokenScopes.join(token.scopes()))
                .put("createdAt", token.createdAt().toEpochMilli())
                .put("expiresAt", token.expiresAt().toEpochMilli())
                .toString();
    }

    Stored readToken(String hash, String userId, Response token, @Nullable Response lastUsedAt) {
        JsonNode node = tree(token);
        return new Stored(
                hash,
                node.path("id").asText(),
                userId,
                node.path("username").asText(),
                node.path("label").asText(),
                TokenScopes.split(node.path("scope").asText()),
                Instant.ofEpochMilli(node.path("createdAt").asLong()),
                Instant.ofEpochMilli(node.path("expiresAt").asLong()),
                Optional.ofNullable(lastUsedAt).map(at -> Instant.ofEpochMilli(at.toLong())));
    }

    private JsonNode tree(Response text) {
        try {
            return json.readTree(text.toBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
