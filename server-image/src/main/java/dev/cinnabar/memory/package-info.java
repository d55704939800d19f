/**
 * Memory off the heap: the allocator, and the only code that turns an address into bytes. An allocator belongs to one
 * thread. This package uses no other.
 */
@NullMarked
package dev.cinnabar.memory;

import org.jspecify.annotations.NullMarked;
