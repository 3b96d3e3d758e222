package io.quarkiverse.sfauth.runtime.core.session;

import io.quarkiverse.sfauth.SfSessionInfo;

/** An internal CDI event: a session has a new id. */
public record Regenerated(String oldId, SfSessionInfo session) {}
