/** Our security scheme in the OpenAPI document. It is loaded only beside SmallRye OpenAPI. */
@NullMarked
package io.quarkiverse.sfauth.runtime.bridge.openapi;

import org.jspecify.annotations.NullMarked;
