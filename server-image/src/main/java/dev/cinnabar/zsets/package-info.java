/**
 * Sorted sets and their commands. Other packages read one through {@code SortedSetView}, add to one through
 * {@code Adding} and build one in a {@code Draft}. It uses {@code command}, {@code keyspace}, {@code table},
 * {@code blocking}, {@code items} and {@code sets}.
 */
@NullMarked
package dev.cinnabar.zsets;

import org.jspecify.annotations.NullMarked;
