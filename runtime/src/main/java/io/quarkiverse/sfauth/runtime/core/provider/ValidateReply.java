package io.quarkiverse.sfauth.runtime.core.provider;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/** The body of the provider's answer. A field that it left out is null. */
@JsonIgnoreProperties(ignoreUnknown = true)
public record ValidateReply(
        @JsonProperty("valid") @Nullable Boolean valid,
        @JsonProperty("user_id") @Nullable String userId) {}
