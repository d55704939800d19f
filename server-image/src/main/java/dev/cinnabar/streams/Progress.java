package dev.cinnabar.streams;

import dev.cinnabar.protocol.Reply;

/**
 * How far a group has come, counted in entries. A stream knows how many were ever added but does not number them, so
 * a position is known only by counting deliveries, or at an end of the stream with no XDEL in between.
 */
final class Progress {
    static final long UNKNOWN = -1;

    private Progress() {}

    /** Moves a group on to the entry that follows its last. */
    static void advance(Stream stream, ConsumerGroup group, StreamId delivered) {
        long read = group.entriesRead();
        if (isCounting(stream, group) && !group.lastId().isBefore(stream.firstId())) {
            read++;
        } else if (stream.entriesAdded() != 0) {
            read = entriesUpTo(stream, delivered);
        }
        group.setPosition(delivered, read);
    }

    static void replyEntriesRead(Reply reply, ConsumerGroup group) {
        if (group.entriesRead() == UNKNOWN) {
            reply.nil();
        } else {
            reply.integer(group.entriesRead());
        }
    }

    /** Replies with the number of entries that a group has yet to read, or with null if that cannot be told. */
    static void replyLag(Reply reply, Stream stream, ConsumerGroup group) {
        long read = isCounting(stream, group) ? group.entriesRead() : entriesUpTo(stream, group.lastId());
        if (stream.entriesAdded() == 0) {
            reply.integer(0);
        } else if (read == UNKNOWN) {
            reply.nil();
        } else {
            reply.integer(stream.entriesAdded() - read);
        }
    }

    /** Whether a group knows its position, and no entry from there on has been deleted. */
    private static boolean isCounting(Stream stream, ConsumerGroup group) {
        StreamId deleted = stream.maxDeletedId();
        return group.entriesRead() != UNKNOWN
                && (stream.length() == 0 || deleted.isZero() || deleted.isBefore(group.lastId()));
    }

    private static long entriesUpTo(Stream stream, StreamId id) {
        if (id.isAfter(stream.lastId())) {
            return UNKNOWN;
        }
        if (stream.length() == 0 || id.isSame(stream.lastId())) {
            return stream.entriesAdded();
        }
        StreamId first = stream.firstId();
        if (id.isAfter(first) || !stream.maxDeletedId().isBefore(first)) {
            return UNKNOWN;
        }
        return stream.entriesAdded() - stream.length() + (id.isSame(first) ? 1 : 0);
    }
}
