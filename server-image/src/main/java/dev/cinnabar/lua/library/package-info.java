/**
 * The Lua libraries that Redis offers to scripts, apart from {@code redis} itself. {@link
 * dev.cinnabar.lua.library.Libraries} installs them. None reaches a file, the network or binary chunks. Uses only the
 * other {@code dev.cinnabar.lua} packages.
 */
@NullMarked
package dev.cinnabar.lua.library;

import org.jspecify.annotations.NullMarked;
