package io.quarkiverse.sfauth;

import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.spi.runtime.AbstractSecurityEvent;
import java.util.Map;

/** A sign-in or a sign-out, for code that observes Quarkus's {@code SecurityEvent}s. It arrives on a worker thread. */
public final class SfSecurityEvent extends AbstractSecurityEvent {

    public enum Type {
        SIGN_IN,
        SIGN_OUT
    }

    private final Type type;

    public SfSecurityEvent(Type type, SecurityIdentity identity) {
        super(identity, Map.of(Type.class.getName(), type.name()));
        this.type = type;
    }

    public Type type() {
        return type;
    }
}
