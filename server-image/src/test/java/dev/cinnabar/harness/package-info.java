/** Real server processes and a raw client for tests. Uses nothing of the engine: they meet over the wire. */
@NullMarked
package dev.cinnabar.harness;

import org.jspecify.annotations.NullMarked;
