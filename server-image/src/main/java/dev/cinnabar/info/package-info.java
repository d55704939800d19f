/** INFO: its sections, and the registry to which each part of the server adds its fields. It uses {@code command}. */
@NullMarked
package dev.cinnabar.info;

import org.jspecify.annotations.NullMarked;
