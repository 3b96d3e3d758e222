package io.quarkiverse.sfauth.runtime.provider;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.ext.MessageBodyWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The JSON of the validate call, on a mapper of our own: the app's may rename, wrap or coerce. */
public final class ValidateJson implements MessageBodyWriter<ValidateRequest> {
    private static final Logger LOG = Logger.getLogger(ValidateJson.class);

    private final ObjectMapper mapper = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    @Override
    public boolean isWriteable(Class<?> type, Type genericType, Annotation[] annotations, MediaType mediaType) {
        return type == ValidateRequest.class;
    }

    @Override
    public void writeTo(
            ValidateRequest request,
            Class<?> type,
            Type genericType,
            Annotation[] annotations,
            MediaType mediaType,
            MultivaluedMap<String, Object> headers,
            OutputStream out)
            throws IOException {
        out.write(mapper.writeValueAsBytes(
                mapper.createObjectNode().put("user_id", request.userId()).put("key", request.key())));
    }

    Verdict judge(int status, byte @Nullable [] body, String userId) {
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

    private JsonNode parse(byte @Nullable [] body) {
        try {
            return body == null ? mapper.missingNode() : mapper.readTree(body);
        } catch (IOException e) {
            return mapper.missingNode();
        }
    }
}
