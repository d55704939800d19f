/** The commands that describe, configure and stop the server. It uses {@code command}, {@code config} and {@code info}. */
@NullMarked
package dev.cinnabar.admin;

import org.jspecify.annotations.NullMarked;
