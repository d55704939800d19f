package dev.cinnabar.lua.syntax;

/**
 * One word of a chunk.
 *
 * @param kind the keyword or symbol itself, or one of this class's constants
 * @param text the name, the numeral, or the string with its delimiters and without its escapes
 * @param line the line on which the token ends
 */
record Token(String kind, String text, int line) {
    static final String NAME = "<name>";
    static final String STRING = "<string>";
    static final String NUMBER = "<number>";
    static final String END = "<eof>";
}
