package io.quarkiverse.sfauth.runtime.store;

import io.quarkiverse.sfauth.SfSessionInfo;

/** A presented session for a test that has its info, and no cookie. */
public record WholeSession(SfSessionInfo info) implements SessionRegistry.Presented {
    @Override
    public String id() {
        return info.id();
    }

    @Override
    public String userId() {
        return info.userId();
    }
}
