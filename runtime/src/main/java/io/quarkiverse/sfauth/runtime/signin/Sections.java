package io.quarkiverse.sfauth.runtime.signin;

import io.quarkiverse.sfauth.runtime.config.Section;

/** What signing in needs of the protected paths, which lie in the package above. */
public interface Sections {

    /** The section that guards a path as the server received it, or else the top-level one. */
    Section sectionOf(String rawPath);
}
