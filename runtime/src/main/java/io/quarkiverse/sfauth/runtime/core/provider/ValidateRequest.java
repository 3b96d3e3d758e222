package io.quarkiverse.sfauth.runtime.core.provider;

import com.fasterxml.jackson.annotation.JsonProperty;

/** The body of a validate call. */
public record ValidateRequest(
        @JsonProperty("user_id") String userId,
        @JsonProperty("key") String key) {
    /** Without the key, which must reach no log. */
    @Override
    public String toString() {
        return "ValidateRequest[userId=" + userId + "]";
    }
}
