/**
 * The databases and the one write path. A key changes only through a {@link dev.cinnabar.keyspace.WritableKey} or the
 * {@link dev.cinnabar.keyspace.Keyspace}, and both tell every {@link dev.cinnabar.keyspace.ChangeListener}. It uses
 * {@code memory}, {@code table} and {@code text}, and knows nothing of commands or clients.
 */
@NullMarked
package dev.cinnabar.keyspace;

import org.jspecify.annotations.NullMarked;
