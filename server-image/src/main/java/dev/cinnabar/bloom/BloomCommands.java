package dev.cinnabar.bloom;

import static dev.cinnabar.command.Flag.DENYOOM;
import static dev.cinnabar.command.Flag.FAST;
import static dev.cinnabar.command.Flag.READONLY;
import static dev.cinnabar.command.Flag.WRITE;
import static dev.cinnabar.command.KeyUse.ACCESS;
import static dev.cinnabar.command.KeyUse.INSERT;
import static dev.cinnabar.command.KeyUse.RO;
import static dev.cinnabar.command.KeyUse.RW;
import static dev.cinnabar.command.KeyUse.UPDATE;

import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Group;
import dev.cinnabar.memory.Allocator;

/** Declares the Bloom filter commands. */
public final class BloomCommands {
    private BloomCommands() {}

    public static void register(CommandTable table, Allocator allocator) {
        CommandTable.Section group = table.group(Group.BLOOM);
        adding(group, new Adding(allocator));
        querying(group, new Querying(allocator));
        dumps(group, new Dumps(allocator));
    }

    private static void adding(CommandTable.Section group, Adding adding) {
        group.declare(
                        "BF.RESERVE key error_rate capacity [EXPANSION expansion] [NONSCALING]",
                        -4,
                        "Creates an empty Bloom filter.")
                .flags(WRITE, DENYOOM, FAST)
                .key(RW, INSERT)
                .runs(adding::reserve);
        group.declare("BF.ADD key item", 3, "Adds an item to a Bloom filter.")
                .flags(WRITE, DENYOOM)
                .key(RW, INSERT)
                .runs(adding::add);
        group.declare("BF.MADD key item [item ...]", -3, "Adds items to a Bloom filter.")
                .flags(WRITE, DENYOOM)
                .key(RW, INSERT)
                .runs(adding::madd);
        group.declare(
                        "BF.INSERT key [CAPACITY capacity] [ERROR error] [EXPANSION expansion] [NOCREATE] [NONSCALING]"
                                + " ITEMS item [item ...]",
                        -4,
                        "Adds items to a Bloom filter, and says how to create it.")
                .flags(WRITE, DENYOOM)
                .key(RW, INSERT)
                .runs(adding::insert);
    }

    private static void querying(CommandTable.Section group, Querying querying) {
        group.declare("BF.EXISTS key item", 3, "Tells whether a Bloom filter may hold an item.")
                .flags(READONLY)
                .key(RO, ACCESS)
                .runs(querying::exists);
        group.declare("BF.MEXISTS key item [item ...]", -3, "Tells which items a Bloom filter may hold.")
                .flags(READONLY)
                .key(RO, ACCESS)
                .runs(querying::mexists);
        group.declare("BF.CARD key", 2, "Returns how many items a Bloom filter has taken as new.")
                .flags(READONLY, FAST)
                .key(RO)
                .runs(querying::card);
        group.declare("BF.INFO key [CAPACITY|SIZE|FILTERS|ITEMS|EXPANSION]", -2, "Describes a Bloom filter.")
                .flags(READONLY, FAST)
                .key(RO)
                .runs(querying::info);
    }

    private static void dumps(CommandTable.Section group, Dumps dumps) {
        group.declare("BF.SCANDUMP key iterator", 3, "Returns the next chunk of a Bloom filter.")
                .flags(READONLY)
                .key(RO, ACCESS)
                .runs(dumps::scandump);
        group.declare("BF.LOADCHUNK key iterator data", 4, "Restores a chunk of a Bloom filter.")
                .flags(WRITE, DENYOOM)
                .key(RW, UPDATE)
                .runs(dumps::loadchunk);
    }
}
