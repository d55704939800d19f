/** Who may connect and log in. It uses {@code client}, {@code dispatch} and {@code config}. */
@NullMarked
package dev.cinnabar.acl;

import org.jspecify.annotations.NullMarked;
