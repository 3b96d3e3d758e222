package io.quarkiverse.sfauth.runtime.core.config;

import java.util.List;

/** A protected part of the app. The top-level settings form the section whose name is empty. */
public record Section(String name, List<PathPattern> paths, String callbackPath, Page landingPage) {}
