package io.quarkiverse.sfauth.consumer;

/** Where an app takes its BOM and its Maven plugin from. */
record Platform(String groupId, String version) {
    static final Platform BUILT_WITH = new Platform("io.quarkus", System.getProperty("consumer.quarkus-version"));
    static final Platform TOO_OLD = new Platform("io.quarkus", "3.27.2");
    static final Platform NEWER = new Platform("io.quarkus.platform", System.getProperty("consumer.newer-platform"));
}
