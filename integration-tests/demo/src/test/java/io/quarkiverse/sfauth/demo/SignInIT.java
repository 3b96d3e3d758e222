package io.quarkiverse.sfauth.demo;

import io.quarkus.test.junit.QuarkusIntegrationTest;

/** The same tests, against the packaged app. */
@QuarkusIntegrationTest
class SignInIT extends SignInTest {}
