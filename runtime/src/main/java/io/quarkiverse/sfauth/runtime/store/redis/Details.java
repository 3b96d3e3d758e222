package io.quarkiverse.sfauth.runtime.store.redis;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.vertx.redis.client.Response;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;

/** The JSON of a session's details, which is a stored format. */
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
        try {
            JsonNode node = json.readTree(details.toBytes());
            return new SfSessionInfo(
                    node.path("id").asText(),
                    userId,
                    Instant.ofEpochMilli(node.path("createdAt").asLong()),
                    Instant.ofEpochMilli(node.path("lastSeenAt").asLong()),
                    Instant.ofEpochMilli(node.path("expiresAt").asLong()),
                    node.path("userAgent").asText(),
                    node.path("address").asText());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
