/**
 * Sets and their commands. Other packages read sets through {@link dev.cinnabar.sets.SetView}. It uses {@code items},
 * {@code command} and {@code keyspace}.
 */
@NullMarked
package dev.cinnabar.sets;

import org.jspecify.annotations.NullMarked;
