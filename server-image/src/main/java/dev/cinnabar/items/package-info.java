/**
 * What sets and hashes share: named items that lie packed in the key's entry or in a hash table, and the ways to walk,
 * scan and sample them. It uses {@code table}, {@code keyspace} and {@code command}.
 */
@NullMarked
package dev.cinnabar.items;

import org.jspecify.annotations.NullMarked;
