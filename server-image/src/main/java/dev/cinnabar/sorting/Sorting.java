package dev.cinnabar.sorting;

import dev.cinnabar.command.Call;
import dev.cinnabar.command.Origin;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.lists.ListBuilder;
import dev.cinnabar.lists.Lists;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;
import dev.cinnabar.text.Doubles;
import org.jspecify.annotations.Nullable;

/** Runs a SORT: copies the elements to {@link Rows}, ranks and sorts them, and then replies or stores. */
final class Sorting {
    private static final KeyEvent SORTSTORE = new KeyEvent("sortstore", KeyEvent.Category.LIST);
    private static final CommandException NOT_A_NUMBER =
            CommandException.err("One or more scores can't be converted into double");
    private static final Slice EMPTY = new Slice();

    private final SortOptions options;
    private final Source source;
    private final Lookup lookup;
    private final Rows rows;
    private final Lists lists;

    Sorting(SortOptions options, Source source, Lookup lookup, Rows rows, Lists lists) {
        this.options = options;
        this.source = source;
        this.lookup = lookup;
        this.rows = rows;
        this.lists = lists;
    }

    void sort(Call call, boolean mayStore) {
        try (options;
                lookup;
                rows) {
            options.read(call, mayStore);
            Key key = call.read(1);
            long size = source.open(key);
            boolean stores = options.store != SortOptions.ABSENT;
            // A set's own order differs between servers, so it must not reach the data.
            if (options.unsorted && key.holds(ValueType.SET) && (stores || call.origin() == Origin.SCRIPT)) {
                options.unsorted = false;
                options.alpha = true;
                options.by = SortOptions.ABSENT;
            }
            long skipped = Math.clamp(options.offset, 0, size);
            long count = options.count < 0 ? size - skipped : Math.min(options.count, size - skipped);
            if (options.unsorted) {
                load(call, key, skipped, count);
            } else {
                load(call, key, 0, size);
                rows.sort(options.descending, skipped + count);
            }
            long first = options.unsorted ? 0 : skipped;
            if (stores) {
                store(call, first, count);
            } else {
                reply(call, first, count);
            }
        }
    }

    private void load(Call call, Key key, long skipped, long count) {
        rows.begin(count);
        if (count > 0) {
            source.start(key, skipped, count, options.unsorted && options.descending);
        }
        for (long row = 0; row < count; row++) {
            source.copyNextTo(rows);
            if (!options.unsorted) {
                rank(call, rows.element(row));
            }
        }
    }

    private void rank(Call call, Slice element) {
        boolean byElement = options.by == SortOptions.ABSENT;
        Slice weight = byElement ? element : lookup.find(call, call.argument(options.by), element);
        if (!options.alpha) {
            double number = weight == null ? 0 : Doubles.parseWeight(weight);
            if (Double.isNaN(number)) {
                throw NOT_A_NUMBER;
            }
            rows.rankByNumber(number);
        } else if (byElement) {
            rows.rankByElement();
        } else {
            rows.rankByWeight(weight);
        }
    }

    private void reply(Call call, long first, long count) {
        Reply reply = call.reply();
        reply.array(count * columns());
        for (long row = first; row < first + count && reply.output().droppedBytes() == 0; row++) {
            for (int column = 0; column < columns(); column++) {
                Slice value = value(call, row, column);
                if (value == null) {
                    reply.nil();
                } else {
                    reply.bulk(value);
                }
            }
        }
    }

    private void store(Call call, long first, long count) {
        try (ListBuilder list = lists.builder()) {
            for (long row = first; row < first + count; row++) {
                for (int column = 0; column < columns(); column++) {
                    Slice value = value(call, row, column);
                    list.add(value == null ? EMPTY : value);
                }
            }
            WritableKey destination = call.write(options.store);
            if (count > 0) {
                list.storeIn(destination);
                destination.commit(SORTSTORE);
            } else if (destination.exists()) {
                destination.delete();
                destination.commit(KeyEvent.DEL);
            }
        }
        call.reply().integer(count * columns());
    }

    private int columns() {
        return Math.max(1, options.getCount());
    }

    private @Nullable Slice value(Call call, long row, int column) {
        Slice element = rows.element(row);
        return options.getCount() == 0 ? element : lookup.find(call, call.argument(options.get(column)), element);
    }
}
