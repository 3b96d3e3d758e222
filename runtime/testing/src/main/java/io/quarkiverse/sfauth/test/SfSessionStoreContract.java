package io.quarkiverse.sfauth.test;

/**
 * The tests that every {@link io.quarkiverse.sfauth.SfSessionStore} must pass. Extend this class and implement {@link
 * #open}. Those of an optional interface run if the store implements it, and are skipped if not.
 *
 * <p>The tests remove everyone's sessions and tokens, so give them a store of their own. They need JUnit and AssertJ.
 */
public abstract class SfSessionStoreContract extends DirectoryTests {}
