/** Strings and their commands. It uses {@code command} and {@code keyspace}. */
@NullMarked
package dev.cinnabar.strings;

import org.jspecify.annotations.NullMarked;
