/** DEBUG, for test suites. It is off unless {@code enable-debug-command} is set. It uses {@code command} and {@code keyspace}. */
@NullMarked
package dev.cinnabar.debug;

import org.jspecify.annotations.NullMarked;
