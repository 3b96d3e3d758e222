package io.quarkiverse.sfauth.runtime.provider;

/** What the provider is asked. */
public record ValidateRequest(String userId, String key) {
    @Override
    public String toString() {
        return "ValidateRequest[hidden]";
    }
}
