package dev.cinnabar.zsets;

import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.sets.SetView;

/** An input of ZUNION, ZINTER or ZDIFF: a sorted set, or a set, whose members all score 1. */
final class Operand {
    private final SortedSetView sorted;
    private final SetView plain;
    private boolean isPlain;
    private double weight;

    Operand(Allocator allocator, SetView plain) {
        this.sorted = new SortedSetView(allocator);
        this.plain = plain;
    }

    /** Points at a key and stands before its first member. Throws if it holds another type. */
    void open(Key key, double factor) {
        weight = factor;
        isPlain = key.holds(ValueType.SET);
        if (isPlain) {
            plain.point(key);
        } else {
            sorted.open(Call.checkType(key, ValueType.ZSET));
            sorted.ascend(0, sorted.size());
        }
    }

    long size() {
        return isPlain ? plain.size() : sorted.size();
    }

    boolean next() {
        return isPlain ? plain.next() : sorted.next();
    }

    Slice member() {
        return isPlain ? plain.member() : sorted.member();
    }

    /** The present member's score times the weight, where zero times infinity is zero. */
    double weightedScore() {
        double score = weigh(isPlain ? 1 : sorted.score());
        return Double.isNaN(score) ? 0 : score;
    }

    /** A member's own score, or NaN if it is absent. This ends the walk. */
    double scoreOf(Slice member) {
        if (isPlain) {
            return plain.contains(member) ? 1 : Double.NaN;
        }
        return sorted.scoreOf(member);
    }

    double weigh(double score) {
        return score * weight;
    }
}
