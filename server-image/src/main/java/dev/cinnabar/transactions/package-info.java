/** MULTI, EXEC and WATCH. It uses {@code dispatch}, {@code client} and {@code keyspace}. */
@NullMarked
package dev.cinnabar.transactions;

import org.jspecify.annotations.NullMarked;
