package io.quarkiverse.sfauth.cookbook;

import io.quarkus.test.junit.QuarkusIntegrationTest;

/** The same tests, against a production build. */
@QuarkusIntegrationTest
class PackagedTestingIT extends TestingTest {}
