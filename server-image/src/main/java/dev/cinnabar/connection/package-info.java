/** The commands about connections: the handshake, and CLIENT. It uses {@code command}, {@code client} and {@code acl}. */
@NullMarked
package dev.cinnabar.connection;

import org.jspecify.annotations.NullMarked;
