/** Client-side caching: who has read which key, and telling them when it changes. It uses {@code dispatch} and {@code client}. */
@NullMarked
package dev.cinnabar.tracking;

import org.jspecify.annotations.NullMarked;
