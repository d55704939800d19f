/**
 * Keeps memory within {@code maxmemory} and {@code maxmemory-resident}: when to evict, compact, refuse and disconnect.
 * It uses {@code keyspace}, {@code client}, {@code dispatch} and {@code config}.
 */
@NullMarked
package dev.cinnabar.maxmemory;

import org.jspecify.annotations.NullMarked;
