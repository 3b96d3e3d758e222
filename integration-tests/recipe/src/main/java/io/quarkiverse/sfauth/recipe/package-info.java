/** The recipe of the docs: members in a table, with roles and bans. */
@NullMarked
package io.quarkiverse.sfauth.recipe;

import org.jspecify.annotations.NullMarked;
