package org.acme;

import io.quarkus.test.junit.QuarkusIntegrationTest;

/** The same tests, against the packaged app. */
@QuarkusIntegrationTest
class AccountResourceIT extends AccountResourceTest {}
