package dev.cinnabar.sorting;

import dev.cinnabar.command.Call;
import dev.cinnabar.command.KeySpec;
import dev.cinnabar.command.KeyUse;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Buffer;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Request;
import java.util.Set;
import java.util.function.Predicate;

/** The options of one SORT. An option that has an argument is known by that one's position, or is {@link #ABSENT}. */
final class SortOptions implements AutoCloseable {
    static final int ABSENT = 0;

    private static final Set<KeyUse> SOURCE = KeySpec.uses(KeyUse.RO, KeyUse.ACCESS);
    private static final Set<KeyUse> DESTINATION = KeySpec.uses(KeyUse.OW, KeyUse.UPDATE);

    boolean descending;
    boolean alpha;
    /** Whether a BY pattern has no star, which asks for the collection's own order. */
    boolean unsorted;

    long offset;
    long count;
    int by;
    int store;

    private final Buffer gets;
    private final Predicate<Call> mayReadEveryKey;

    SortOptions(Allocator allocator, Predicate<Call> mayReadEveryKey) {
        this.gets = new Buffer(allocator);
        this.mayReadEveryKey = mayReadEveryKey;
    }

    void read(Call call, boolean mayStore) {
        descending = false;
        alpha = false;
        unsorted = false;
        offset = 0;
        count = -1;
        by = ABSENT;
        store = ABSENT;
        for (int position = 2; position < call.count(); ) {
            position += readOption(call, position, mayStore);
        }
    }

    int getCount() {
        return (int) (gets.length() / Long.BYTES);
    }

    /** The position of a GET pattern. */
    int get(int number) {
        return (int) gets.longAt(number);
    }

    @Override
    public void close() {
        gets.release();
    }

    /** The keys of SORT: the source, and the last destination. */
    static boolean findKeys(Request request, KeySpec.Visitor visitor) {
        int destination = ABSENT;
        for (int position = 2; position + 1 < request.count(); position++) {
            Slice word = request.get(position);
            if (word.is("store")) {
                destination = ++position;
            } else if (word.is("by") || word.is("get")) {
                position++;
            } else if (word.is("limit")) {
                position += 2;
            }
        }
        findSource(request, visitor);
        if (destination != ABSENT) {
            visitor.key(destination, DESTINATION);
        }
        return true;
    }

    /** The key of SORT_RO. */
    @SuppressWarnings("CanIgnoreReturnValueSuggester")
    static boolean findSource(Request request, KeySpec.Visitor visitor) {
        visitor.key(1, SOURCE);
        return true;
    }

    /** Returns how many words the option has. */
    private int readOption(Call call, int position, boolean mayStore) {
        int following = call.count() - 1 - position;
        if (call.is(position, "asc") || call.is(position, "desc")) {
            descending = call.is(position, "desc");
            return 1;
        } else if (call.is(position, "alpha")) {
            alpha = true;
            return 1;
        } else if (call.is(position, "limit") && following >= 2) {
            offset = call.integer(position + 1);
            count = call.integer(position + 2);
            return 3;
        } else if (call.is(position, "store") && following >= 1 && mayStore) {
            store = position + 1;
        } else if (call.is(position, "by") && following >= 1) {
            readBy(call, position + 1);
        } else if (call.is(position, "get") && following >= 1) {
            if (getCount() == 0) {
                checkAccess(call, "GET");
            }
            gets.appendLong(position + 1L);
        } else {
            throw CommandException.SYNTAX;
        }
        return 2;
    }

    private void readBy(Call call, int position) {
        if (Lookup.star(call.argument(position)) < 0) {
            unsorted = true;
        } else {
            if (by == ABSENT) {
                checkAccess(call, "BY");
            }
            by = position;
        }
    }

    private void checkAccess(Call call, String option) {
        if (!mayReadEveryKey.test(call)) {
            throw CommandException.err(option + " option of SORT denied due to insufficient ACL permissions.");
        }
    }
}
