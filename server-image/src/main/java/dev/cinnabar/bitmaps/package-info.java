/** The commands that treat a string as bits. It uses {@code command}, {@code keyspace} and {@code strings}. */
@NullMarked
package dev.cinnabar.bitmaps;

import org.jspecify.annotations.NullMarked;
