/** The server's log. It uses {@code config}. */
@NullMarked
package dev.cinnabar.log;

import org.jspecify.annotations.NullMarked;
