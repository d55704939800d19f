/** The commands about connections: the handshake, and CLIENT. It uses {@code dispatch}, {@code acl} and {@code transactions}. */
@NullMarked
package dev.cinnabar.connection;

import org.jspecify.annotations.NullMarked;
