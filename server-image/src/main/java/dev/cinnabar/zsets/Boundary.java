package dev.cinnabar.zsets;

import dev.cinnabar.memory.Memory;

/** A place in the order of a sorted set, which is by score and then by member. One object marks many places in turn. */
final class Boundary {
    private enum Kind {
        SCORE,
        MEMBER,
        BOTH
    }

    private Kind kind = Kind.SCORE;
    private double score;
    private long memberAddress;
    private int memberLength;
    private boolean afterEqual;
    private long element;

    /** Just before, or just after, all members with a score. */
    void atScore(double score, boolean afterEqual) {
        this.kind = Kind.SCORE;
        this.score = score;
        this.afterEqual = afterEqual;
    }

    /** Just before, or just after, a member, among members whose scores are all equal. */
    void atMember(long address, int length, boolean afterEqual) {
        this.kind = Kind.MEMBER;
        this.element = 0;
        this.memberAddress = address;
        this.memberLength = length;
        this.afterEqual = afterEqual;
    }

    /** Just after a member with a score. */
    void after(double score, long address, int length) {
        atMember(address, length, true);
        this.kind = Kind.BOTH;
        this.score = score;
    }

    /** Just after an {@link Element}, which the tree knows by an address that it may have left since. */
    void afterElement(long present, long known) {
        after(Element.score(present), Element.memberAddress(present), Element.memberLength(present));
        element = known;
    }

    /** Whether a member's score says on which side it lies, so that its bytes need not be fetched. */
    boolean isDecidedBy(double otherScore) {
        return kind == Kind.SCORE || (kind == Kind.BOTH && otherScore != score);
    }

    boolean followsScore(double otherScore) {
        return afterEqual ? otherScore <= score : otherScore < score;
    }

    boolean followsElement(long other) {
        return other == element || followsMember(Element.memberAddress(other), Element.memberLength(other));
    }

    boolean followsMember(long address, int length) {
        int order = Memory.compare(address, length, memberAddress, memberLength);
        return afterEqual ? order <= 0 : order < 0;
    }
}
