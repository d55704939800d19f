package dev.cinnabar.zsets;

import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;

/** How the scores that a member has in several sets become one. */
enum Aggregate {
    SUM,
    MIN,
    MAX;

    static Aggregate named(Slice name) {
        if (name.is("sum")) {
            return SUM;
        } else if (name.is("min")) {
            return MIN;
        } else if (name.is("max")) {
            return MAX;
        }
        throw CommandException.SYNTAX;
    }

    /** Never NaN, if the score so far is not. */
    double apply(double soFar, double score) {
        return switch (this) {
            case SUM -> Double.isNaN(soFar + score) ? 0 : soFar + score;
            case MIN -> score < soFar ? score : soFar;
            case MAX -> score > soFar ? score : soFar;
        };
    }
}
