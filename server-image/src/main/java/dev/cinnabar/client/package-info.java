/**
 * Connected clients as the data thread sees them: their state, their buffers, and whose turn it is. It uses {@code
 * protocol}, {@code keyspace} and {@code config}, and reaches the network only through {@link dev.cinnabar.client.Link}.
 */
@NullMarked
package dev.cinnabar.client;

import org.jspecify.annotations.NullMarked;
