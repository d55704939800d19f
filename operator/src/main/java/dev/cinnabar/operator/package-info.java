/** Starts the operator and wires its parts together. The only package that knows Quarkus; it may use all others. */
@NullMarked
package dev.cinnabar.operator;

import org.jspecify.annotations.NullMarked;
