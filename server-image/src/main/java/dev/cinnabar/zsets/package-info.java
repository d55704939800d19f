/**
 * Sorted sets and their commands. Other packages read one through {@code SortedSetView}, and change or build one through
 * {@code SortedSetEditor} and {@code Draft}. It uses {@code command}, {@code keyspace}, {@code blocking} and {@code sets}.
 */
@NullMarked
package dev.cinnabar.zsets;

import org.jspecify.annotations.NullMarked;
