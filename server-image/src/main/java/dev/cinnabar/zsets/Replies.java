package dev.cinnabar.zsets;

import dev.cinnabar.protocol.Reply;

/** The shapes in which members and scores are replied. */
final class Replies {
    private Replies() {}

    static void scoreOrNil(Reply reply, double score) {
        if (Double.isNaN(score)) {
            reply.nil();
        } else {
            reply.number(score);
        }
    }

    /** Begins a list of members. With scores it is a list of pairs in RESP3, and flat in RESP2. */
    static void beginList(Reply reply, long members, boolean withScores) {
        reply.array(withScores && !reply.isResp3() ? 2 * members : members);
    }

    /** The view's present member, in a list that {@link #beginList} began. */
    static void item(Reply reply, SortedSetView view, boolean withScores) {
        if (withScores && reply.isResp3()) {
            reply.array(2);
        }
        reply.bulk(view.member());
        if (withScores) {
            reply.number(view.score());
        }
    }

    /** The list of the members of a walk, which has so many. */
    static void list(Reply reply, SortedSetView view, long members, boolean withScores) {
        beginList(reply, members, withScores);
        while (view.next()) {
            item(reply, view, withScores);
        }
    }
}
