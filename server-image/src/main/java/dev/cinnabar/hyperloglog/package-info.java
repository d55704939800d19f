/**
 * HyperLogLog: strings in Redis's byte format that estimate how many distinct elements they have seen. It uses {@code
 * command}, {@code keyspace} and {@code strings}.
 */
@NullMarked
package dev.cinnabar.hyperloglog;

import org.jspecify.annotations.NullMarked;
