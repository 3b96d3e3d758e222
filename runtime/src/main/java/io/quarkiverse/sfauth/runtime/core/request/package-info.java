/** Reading a request: the app's address, path readings, its kind, its query and return targets. It decides nothing. */
@NullMarked
package io.quarkiverse.sfauth.runtime.core.request;

import org.jspecify.annotations.NullMarked;
