/** Clients that wait for keys. It uses {@code dispatch}, {@code client} and {@code keyspace}; the types' commands use it. */
@NullMarked
package dev.cinnabar.blocking;

import org.jspecify.annotations.NullMarked;
