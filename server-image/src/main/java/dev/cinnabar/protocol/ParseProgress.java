package dev.cinnabar.protocol;

/**
 * How far the incomplete request at the front of a connection's input has been checked, so that a large request which
 * arrives in many pieces is not read from its start for each.
 */
public final class ParseProgress {
    /** The offset of the first argument that has not arrived whole, or 0. */
    long offset;

    int missingArguments;
}
