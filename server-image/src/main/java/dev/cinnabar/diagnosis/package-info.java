/**
 * Shows what commands do and how long they take: SLOWLOG, MONITOR and LATENCY. It listens to {@code dispatch}, and keeps
 * secrets out of all that it shows.
 */
@NullMarked
package dev.cinnabar.diagnosis;

import org.jspecify.annotations.NullMarked;
