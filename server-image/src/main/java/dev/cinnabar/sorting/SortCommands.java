package dev.cinnabar.sorting;

import static dev.cinnabar.command.Flag.DENYOOM;
import static dev.cinnabar.command.Flag.READONLY;
import static dev.cinnabar.command.Flag.WRITE;
import static dev.cinnabar.command.KeyUse.ACCESS;
import static dev.cinnabar.command.KeyUse.OW;
import static dev.cinnabar.command.KeyUse.RO;
import static dev.cinnabar.command.KeyUse.UPDATE;

import dev.cinnabar.command.Call;
import dev.cinnabar.command.Category;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Group;
import dev.cinnabar.command.KeySpec;
import dev.cinnabar.lists.Lists;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.sets.SetView;
import dev.cinnabar.zsets.SortedSetView;
import java.util.function.Predicate;

/** Declares SORT and SORT_RO. */
public final class SortCommands {
    private static final String OPTIONS = "key [BY pattern] [LIMIT offset count] [GET pattern ...] [ASC|DESC] [ALPHA]";

    private SortCommands() {}

    /** {@code mayReadEveryKey} guards BY and GET, which reach keys that the arguments do not name. */
    public static void register(
            CommandTable table, Allocator allocator, Lists lists, SetView set, Predicate<Call> mayReadEveryKey) {
        Sorting sorting = new Sorting(
                new SortOptions(allocator, mayReadEveryKey),
                new Source(set, new SortedSetView(allocator)),
                new Lookup(allocator),
                new Rows(allocator),
                lists);
        CommandTable.Section group = table.group(Group.GENERIC);
        group.declare("SORT " + OPTIONS + " [STORE destination]", -2, "Sorts a list, a set or a sorted set.")
                .flags(WRITE, DENYOOM)
                .onlyCategories(Category.SET, Category.SORTEDSET, Category.LIST, Category.DANGEROUS)
                .keys(KeySpec.at(1, RO, ACCESS), KeySpec.unknown(RO, ACCESS), KeySpec.unknown(OW, UPDATE))
                .findingKeysBy(SortOptions::findKeys)
                .runs(call -> sorting.sort(call, true));
        group.declare("SORT_RO " + OPTIONS, -2, "As SORT, but cannot store.")
                .flags(READONLY)
                .onlyCategories(Category.SET, Category.SORTEDSET, Category.LIST, Category.DANGEROUS)
                .keys(KeySpec.at(1, RO, ACCESS), KeySpec.unknown(RO, ACCESS))
                .findingKeysBy(SortOptions::findSource)
                .runs(call -> sorting.sort(call, false));
    }
}
