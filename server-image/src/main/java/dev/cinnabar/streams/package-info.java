/**
 * Streams, their consumer groups and their commands. {@link dev.cinnabar.streams.Stream} describes the layout. It uses
 * {@code command}, {@code keyspace} and {@code blocking}.
 */
@NullMarked
package dev.cinnabar.streams;

import org.jspecify.annotations.NullMarked;
