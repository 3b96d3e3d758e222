package io.quarkiverse.sfauth;

import io.quarkus.security.identity.SecurityIdentity;

/** A bean of this type says who must pass a check, such as administrators only. An app can have one. */
public interface SfCheckCondition {

    /**
     * Is asked on each request that needs the check and lacks its pass, so a promotion holds at once. It must not block.
     *
     * @param identity never an anonymous one
     * @return false if this caller, a token too, need not pass it. An exception counts as true.
     */
    boolean applies(String check, SecurityIdentity identity);
}
