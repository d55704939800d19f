/** The hash table off the heap, for the keyspace and for large collections. It uses {@code memory}. */
@NullMarked
package dev.cinnabar.table;

import org.jspecify.annotations.NullMarked;
