/**
 * Lists and their commands. A short list is packed into its key's entry, and a long one is cut into chunks. It uses
 * {@code command}, {@code keyspace} and {@code blocking}.
 */
@NullMarked
package dev.cinnabar.lists;

import org.jspecify.annotations.NullMarked;
