/** Numbers and patterns as Redis reads and writes them. It uses {@code memory}. */
@NullMarked
package dev.cinnabar.text;

import org.jspecify.annotations.NullMarked;
