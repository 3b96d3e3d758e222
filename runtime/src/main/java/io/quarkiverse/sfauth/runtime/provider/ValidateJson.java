package io.quarkiverse.sfauth.runtime.provider;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The JSON of the validate call, with no mapper: the app's may rename, wrap or coerce, and one of our own is slow to load. */
final class ValidateJson {
    private static final Logger LOG = Logger.getLogger(ValidateJson.class);

    /** A field is null if it is missing or of another type. */
    private record Fields(@Nullable Boolean valid, @Nullable String userId) {
        static final Fields NONE = new Fields(null, null);
    }

    private final JsonFactory json = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    byte[] question(String userId, String key) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator out = json.createGenerator(bytes)) {
            out.writeStartObject();
            out.writeStringField("user_id", userId);
            out.writeStringField("key", key);
            out.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    Verdict judge(int status, byte[] body, String userId) {
        Fields reply = parse(body);
        if (Boolean.FALSE.equals(reply.valid()) && (status == 200 || status / 100 == 4)) {
            return Verdict.INVALID;
        }
        if (status == 200 && Boolean.TRUE.equals(reply.valid()) && reply.userId() != null) {
            return reply.userId().equals(userId) ? Verdict.VALID : Verdict.INVALID;
        }
        // Neither the body nor a parser's message is logged: both may echo the key.
        LOG.warnf(
                "The provider answered a validate call with status %d and no verdict that the protocol allows", status);
        return Verdict.ERROR;
    }

    

    /** None unless the body is one whole object. */
    private Fields parse(byte[] body) {
        Boolean valid = null;
        String userId = null;
        try (JsonParser in = json.createParser(body)) {
            if (in.nextToken() != JsonToken.START_OBJECT) {
                return Fields.NONE;
            }
            for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
                JsonToken value = in.nextToken();
                if (name.equals("valid") && value.isBoolean()) {
                    valid = in.getBooleanValue();
                } else if (name.equals("user_id") && value == JsonToken.VALUE_STRING) {
                    userId = in.getText();
                }
                in.skipChildren();
            }
            return in.nextToken() == null ? new Fields(valid, userId) : Fields.NONE;
        } catch (IOException e) {
            return Fields.NONE;
        }
    }
}
