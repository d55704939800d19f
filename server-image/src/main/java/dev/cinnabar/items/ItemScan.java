package dev.cinnabar.items;

import dev.cinnabar.command.Call;
import dev.cinnabar.command.ScanOptions;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.table.TableWalk;

/** One call of SSCAN or HSCAN. A packed collection is listed whole, whatever the cursor. */
public final class ItemScan {
    private static final CommandException NOVALUES = CommandException.err("NOVALUES option can only be used in HSCAN");

    private final Items items;
    private final ScanOptions options = new ScanOptions();
    private final TableWalk walk = new TableWalk();
    private boolean namesOnly;
    private long cursor;
    private long seen;
    private long buckets;

    public ItemScan(Items items) {
        this.items = items;
    }

    /** Reads the options after the cursor, unless there is nothing to scan. The view must be pointed already. */
    public void begin(Call call, long from, boolean hasValues) {
        options.reset();
        namesOnly = false;
        for (int i = 3; i < call.count() && items.size() > 0; i++) {
            if (!call.is(i, "novalues")) {
                options.read(call, i++);
            } else if (hasValues) {
                namesOnly = true;
            } else {
                throw NOVALUES;
            }
        }
        seen = 0;
        buckets = 0;
        cursor = items.isTable() ? walk.scan(items.table(), from) : 0;
    }

    /** Whether NOVALUES was given. */
    public boolean isNamesOnly() {
        return namesOnly;
    }

    /** The next item that matches, or 0 when the call has done its share. */
    public long next() {
        long item;
        do {
            item = items.isTable() ? nextInTable() : seen == 0 ? items.first() : items.next();
            seen++;
        } while (item != 0 && !options.matches(items.name(item)));
        return item;
    }

    /** Where the next call goes on. */
    public long cursor() {
        return cursor;
    }

    private long nextInTable() {
        long item = walk.next();
        while (item == 0 && cursor != 0 && !options.isEnough(seen, ++buckets)) {
            cursor = walk.scan(items.table(), cursor);
            item = walk.next();
        }
        return item;
    }
}
