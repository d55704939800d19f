/**
 * EVAL and functions: the commands, the {@code redis} table that scripts see, and the conversions between Lua and RESP.
 * It uses {@code lua} to run scripts and {@code dispatch} to run their commands.
 *
 * <p>Scripts and functions each have a Lua world of their own, made when it is first needed and dropped by a flush.
 */
@NullMarked
package dev.cinnabar.scripting;

import org.jspecify.annotations.NullMarked;
