/** The commands on keys of any type and on whole databases. It uses {@code command} and {@code keyspace}. */
@NullMarked
package dev.cinnabar.keys;

import org.jspecify.annotations.NullMarked;
