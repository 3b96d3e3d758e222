package io.quarkiverse.sfauth;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.util.Objects;

/**
 * The signed-in user. Inject it, or name it {@code sfUser} in a template.
 *
 * <p>The injected bean is request-scoped. With nobody signed in, calling it ends the request with a 401, never a
 * redirect; on a public page use {@link SfSession#user()}, which also gives a value that outlives the request.
 */
@JsonSerialize(as = SfUser.class)
@JsonPropertyOrder({"userId", "username"})
public interface SfUser {
    /** A user as a plain value, for a job or a test. It signs nobody in. */
    static SfUser of(String userId, String username) {
        return new SfUserValue(Objects.requireNonNull(userId, "userId"), Objects.requireNonNull(username, "username"));
    }

    /** The id that the provider vouched for. Base every decision on this. */
    @JsonProperty("userId")
    String userId();

    /** Display text. The provider never validates it, so the user can make it anything. */
    @JsonProperty("username")
    String username();

    /** {@link #userId()}, for libraries that read bean properties, such as JSON-B and Faces. */
    default String getUserId() {
        return userId();
    }

    /** {@link #username()}, as a bean property. */
    default String getUsername() {
        return username();
    }
}
