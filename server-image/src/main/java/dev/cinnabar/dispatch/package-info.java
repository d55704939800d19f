/**
 * Takes requests from clients' input to their commands and back: batching, the checks before a command, errors and
 * statistics. It uses {@code command} and {@code client}; features join in as gates and observers.
 */
@NullMarked
package dev.cinnabar.dispatch;

import org.jspecify.annotations.NullMarked;
