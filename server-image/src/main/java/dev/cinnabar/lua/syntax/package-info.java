/**
 * The text of Lua 5.1: tokens, numerals, and a parser that yields a tree whose names are already resolved. Strings here
 * hold one byte in each char (ISO 8859-1). Uses no other package of ours.
 */
@NullMarked
package dev.cinnabar.lua.syntax;

import org.jspecify.annotations.NullMarked;
