package dev.cinnabar.lua;

/** The variable that an operand came from, for error messages: a local, global, upvalue, field or method. */
record Origin(String kind, String name) {}
