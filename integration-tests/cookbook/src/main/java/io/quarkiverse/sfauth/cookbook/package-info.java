/** The recipes of the docs. They keep in memory what a real app keeps in its database. */
@NullMarked
package io.quarkiverse.sfauth.cookbook;

import org.jspecify.annotations.NullMarked;
