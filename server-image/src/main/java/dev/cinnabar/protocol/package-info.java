/** RESP2 and RESP3: requests from bytes, and replies to bytes. It uses {@code memory} and {@code text}. */
@NullMarked
package dev.cinnabar.protocol;

import org.jspecify.annotations.NullMarked;
