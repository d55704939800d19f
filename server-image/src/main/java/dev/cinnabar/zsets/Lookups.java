package dev.cinnabar.zsets;

import dev.cinnabar.command.Call;
import dev.cinnabar.command.ScanOptions;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;
import dev.cinnabar.table.TableWalk;
import dev.cinnabar.text.DoubleText;

/** The commands that read single members, or all of them in no particular order. */
final class Lookups {
    private final SortedSetView view;
    private final ScanOptions scan = new ScanOptions();
    private final TableWalk walk = new TableWalk();
    private final Slice member = new Slice();
    private final DoubleText text = new DoubleText();
    private boolean withScores;

    Lookups(Allocator allocator) {
        view = new SortedSetView(allocator);
    }

    void zcard(Call call) {
        view.open(call.read(1, ValueType.ZSET));
        call.reply().integer(view.size());
    }

    void zscore(Call call) {
        view.open(call.read(1, ValueType.ZSET));
        Replies.scoreOrNil(call.reply(), view.scoreOf(call.argument(2)));
    }

    void zmscore(Call call) {
        view.open(call.read(1, ValueType.ZSET));
        call.reply().array(call.count() - 2);
        for (int position = 2; position < call.count(); position++) {
            Replies.scoreOrNil(call.reply(), view.scoreOf(call.argument(position)));
        }
    }

    void rank(Call call, boolean reverse) {
        boolean withScore = call.count() == 4;
        if (call.count() > 4) {
            throw call.wrongArity();
        }
        if (withScore && !call.is(3, "withscore")) {
            throw CommandException.SYNTAX;
        }
        view.open(call.read(1, ValueType.ZSET));
        double score = view.scoreOf(call.argument(2));
        Reply reply = call.reply();
        if (!Double.isNaN(score)) {
            replyRank(reply, reverse ? view.size() - 1 - view.rankOfFound() : view.rankOfFound(), score, withScore);
        } else if (withScore) {
            reply.nilArray();
        } else {
            reply.nil();
        }
    }

    void zscan(Call call) {
        long cursor = ScanOptions.cursor(call.argument(2));
        Key key = call.read(1, ValueType.ZSET);
        view.open(key);
        if (key.exists()) {
            readScanOptions(call);
        }
        Reply reply = call.reply();
        long mark = reply.mark();
        long matches = 0;
        if (key.exists() && key.encoding() == (SortedSets.INDEXED | SortedSets.NAMED_SKIPLIST)) {
            long seen = 0;
            long buckets = 0;
            do {
                cursor = walk.scan(view.indexed.table(), cursor);
                for (long element = walk.next(); element != 0; element = walk.next(), seen++) {
                    matches += offer(reply, Element.member(element, member), Element.score(element));
                }
            } while (cursor != 0 && !scan.isEnough(seen, ++buckets));
        } else {
            cursor = 0;
            for (view.ascend(0, view.size()); view.next(); ) {
                matches += offer(reply, view.member(), view.score());
            }
        }
        ScanOptions.finishReply(reply, mark, cursor, withScores ? 2 * matches : matches);
    }

    private void readScanOptions(Call call) {
        scan.reset();
        withScores = true;
        for (int position = 3; position < call.count(); position++) {
            if (call.is(position, "noscores")) {
                withScores = false;
            } else {
                scan.read(call, position++);
            }
        }
    }

    /** Replies a member if it matches, and returns 1 if so. A scan gives scores as strings even in RESP3. */
    private int offer(Reply reply, Slice name, double score) {
        if (!scan.matches(name)) {
            return 0;
        }
        reply.bulk(name);
        if (withScores) {
            text.format(score);
            reply.bulk(text);
        }
        return 1;
    }

    private static void replyRank(Reply reply, long rank, double score, boolean withScore) {
        if (withScore) {
            reply.array(2);
        }
        reply.integer(rank);
        if (withScore) {
            reply.number(score);
        }
    }
}
