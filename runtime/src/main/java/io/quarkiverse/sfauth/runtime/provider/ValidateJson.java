package io.quarkiverse.sfauth.runtime.provider;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jboss.logging.Logger;

/** The JSON of the validate call, on a mapper of our own: the app's may rename, wrap or coerce. */
final class ValidateJson {
    private static final Logger LOG = Logger.getLogger(ValidateJson.class);

    private final ObjectMapper mapper = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    byte[] question(String userId, String key) {
        try {
            return mapper.writeValueAsBytes(
                    mapper.createObjectNode().put("user_id", userId).put("key", key));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    Verdict judge(int status, byte[] body, String userId) {
        JsonNode reply = parse(body);
        JsonNode valid = reply.path("valid");
        if (valid.isBoolean() && !valid.booleanValue() && (status == 200 || status / 100 == 4)) {
            return Verdict.INVALID;
        }
        JsonNode vouchedFor = reply.path("user_id");
        if (status == 200 && valid.booleanValue() && vouchedFor.isTextual()) {
            return vouchedFor.textValue().equals(userId) ? Verdict.VALID : Verdict.INVALID;
        }
        // Neither the body nor a parser's message is logged: both may echo the key.
        LOG.warnf(
                "The provider answered a validate call with status %d and no verdict that the protocol allows", status);
        return Verdict.ERROR;
    }

    private JsonNode parse(byte[] body) {
        try {
            return mapper.readTree(body);
        } catch (IOException e) {
            return mapper.missingNode();
        }
    }
}
