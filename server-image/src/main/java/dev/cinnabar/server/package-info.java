/** Starts the engine: reads the settings, builds every part and joins them. It may use any package; none uses it. */
@NullMarked
package dev.cinnabar.server;

import org.jspecify.annotations.NullMarked;
