/**
 * Hashes, the expiry of their fields, and their commands. Other packages read fields through {@link
 * dev.cinnabar.hashes.HashView}. It uses {@code items}, {@code command} and {@code keyspace}.
 */
@NullMarked
package dev.cinnabar.hashes;

import org.jspecify.annotations.NullMarked;
