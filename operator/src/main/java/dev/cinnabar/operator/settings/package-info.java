/**
 * Engine settings: which exist, which values they take, and how they are written to a file. It works from a copy of the
 * engine's catalog, does no I/O besides reading that, and may use {@code api}.
 */
@NullMarked
package dev.cinnabar.operator.settings;

import org.jspecify.annotations.NullMarked;
