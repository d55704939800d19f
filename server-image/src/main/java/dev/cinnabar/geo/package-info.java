/** Places on the Earth, kept in sorted sets with a geohash as the score. It uses {@code zsets} and {@code command}. */
@NullMarked
package dev.cinnabar.geo;

import org.jspecify.annotations.NullMarked;
