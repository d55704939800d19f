/** SORT and SORT_RO. It reads {@code lists}, {@code sets}, {@code zsets} and {@code hashes} through their views. */
@NullMarked
package dev.cinnabar.sorting;

import org.jspecify.annotations.NullMarked;
