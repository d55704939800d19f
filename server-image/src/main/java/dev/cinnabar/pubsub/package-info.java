/** Channels, patterns, shard channels and keyspace notifications. It uses {@code dispatch}, {@code client} and {@code keyspace}. */
@NullMarked
package dev.cinnabar.pubsub;

import org.jspecify.annotations.NullMarked;
