/** Scalable Bloom filters and the {@code BF.*} commands. It uses {@code command} and {@code keyspace}. */
@NullMarked
package dev.cinnabar.bloom;

import org.jspecify.annotations.NullMarked;
