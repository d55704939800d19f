/**
 * Decides what to do and what to report. Everything here is a function of an {@code Observation}, with no I/O, clock or
 * randomness. It may use {@code api}, {@code settings}, {@code model} and the records of {@code instance}.
 */
@NullMarked
package dev.cinnabar.operator.plan;

import org.jspecify.annotations.NullMarked;
