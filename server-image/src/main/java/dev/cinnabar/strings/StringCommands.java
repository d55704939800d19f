package dev.cinnabar.strings;

import static dev.cinnabar.command.Flag.DENYOOM;
import static dev.cinnabar.command.Flag.FAST;
import static dev.cinnabar.command.Flag.READONLY;
import static dev.cinnabar.command.Flag.WRITE;
import static dev.cinnabar.command.KeyUse.ACCESS;
import static dev.cinnabar.command.KeyUse.DELETE;
import static dev.cinnabar.command.KeyUse.INSERT;
import static dev.cinnabar.command.KeyUse.OW;
import static dev.cinnabar.command.KeyUse.RO;
import static dev.cinnabar.command.KeyUse.RW;
import static dev.cinnabar.command.KeyUse.UPDATE;
import static dev.cinnabar.command.KeyUse.VARIABLE_FLAGS;

import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Deadline;
import dev.cinnabar.command.Declaration;
import dev.cinnabar.command.Group;
import dev.cinnabar.command.Handler;
import dev.cinnabar.command.KeySpec;
import java.util.List;

/** Declares the string commands. */
public final class StringCommands {
    private static final String EXPIRY =
            "EX seconds|PX milliseconds|EXAT unix-time-seconds|PXAT unix-time-milliseconds";

    private StringCommands() {}

    public static void register(CommandTable table, Strings strings) {
        CommandTable.Section group = table.group(Group.STRING);
        reading(group);
        writing(group);
        ranges(group, strings);
        counters(group);
    }

    private static void reading(CommandTable.Section group) {
        group.declare("GET key", 2, "Returns a string.")
                .flags(READONLY, FAST)
                .key(RO, ACCESS)
                .runs(Getting::get);
        group.declare("MGET key [key ...]", -2, "Returns several strings.")
                .flags(READONLY, FAST)
                .keys(KeySpec.from(1, RO, ACCESS))
                .tips("request_policy:multi_shard")
                .runs(Getting::mget);
        group.declare("GETDEL key", 2, "Returns a string and deletes it.")
                .flags(WRITE, FAST)
                .key(RW, ACCESS, DELETE)
                .runs(Getting::getdel);
        group.declare("GETEX key [" + EXPIRY + "|PERSIST]", -2, "Returns a string and changes its expiry.")
                .flags(WRITE, FAST)
                .key(RW, ACCESS, UPDATE)
                .runs(Getting::getex);
        group.declare("STRLEN key", 2, "Returns the length of a string.")
                .flags(READONLY, FAST)
                .key(RO)
                .runs(Getting::strlen);
    }

    private static void writing(CommandTable.Section group) {
        group.declare("SET key value [NX|XX] [GET] [" + EXPIRY + "|KEEPTTL]", -3, "Stores a string.")
                .flags(WRITE, DENYOOM)
                .key(RW, ACCESS, UPDATE, VARIABLE_FLAGS)
                .findingKeysBy(Storing::findSetKey)
                .runs(Storing::set);
        group.declare("SETNX key value", 3, "Stores a string unless the key exists.")
                .flags(WRITE, DENYOOM, FAST)
                .key(OW, INSERT)
                .runs(Storing::setnx);
        group.declare("SETEX key seconds value", 4, "Stores a string that expires after some seconds.")
                .flags(WRITE, DENYOOM)
                .key(OW, UPDATE)
                .runs(call -> Storing.setex(call, Deadline.SECONDS));
        group.declare("PSETEX key milliseconds value", 4, "Stores a string that expires after some milliseconds.")
                .flags(WRITE, DENYOOM)
                .key(OW, UPDATE)
                .runs(call -> Storing.setex(call, Deadline.MILLISECONDS));
        group.declare("GETSET key value", 3, "Stores a string and returns the one before.")
                .flags(WRITE, DENYOOM, FAST)
                .key(RW, ACCESS, UPDATE)
                .runs(Storing::getset);
        group.declare("MSET key value [key value ...]", -3, "Stores several strings at once.")
                .flags(WRITE, DENYOOM)
                .keys(KeySpec.range(1, -1, 2, OW, UPDATE))
                .tips("request_policy:multi_shard", "response_policy:all_succeeded")
                .runs(Storing::mset);
        group.declare("MSETNX key value [key value ...]", -3, "Stores several strings if none of the keys exists.")
                .flags(WRITE, DENYOOM)
                .keys(KeySpec.range(1, -1, 2, OW, INSERT))
                .runs(Storing::msetnx);
    }

    private static void ranges(CommandTable.Section group, Strings strings) {
        Ranges ranges = new Ranges(strings);
        group.declare("APPEND key value", 3, "Adds to the end of a string.")
                .flags(WRITE, DENYOOM, FAST)
                .key(RW, INSERT)
                .runs(ranges::append);
        group.declare("SETRANGE key offset value", 4, "Overwrites part of a string.")
                .flags(WRITE, DENYOOM)
                .key(RW, UPDATE)
                .runs(ranges::setrange);
        for (String name : List.of("GETRANGE", "SUBSTR")) {
            group.declare(name + " key start end", 4, "Returns part of a string.")
                    .flags(READONLY)
                    .key(RO, ACCESS)
                    .runs(Ranges::getrange);
        }
        group.declare(
                        "LCS key1 key2 [LEN] [IDX] [MINMATCHLEN length] [WITHMATCHLEN]",
                        -3,
                        "Finds the longest common subsequence of two strings.")
                .flags(READONLY)
                .keys(KeySpec.range(1, 1, 1, RO, ACCESS))
                .runs(call -> CommonSubsequence.lcs(call, strings.maxBytes()));
    }

    private static void counters(CommandTable.Section group) {
        counter(group.declare("INCR key", 2, "Adds one to an integer."), call -> Counters.add(call, 1));
        counter(group.declare("DECR key", 2, "Takes one from an integer."), call -> Counters.add(call, -1));
        counter(
                group.declare("INCRBY key increment", 3, "Adds to an integer."),
                call -> Counters.add(call, call.integer(2)));
        counter(group.declare("DECRBY key decrement", 3, "Takes from an integer."), Counters::decrby);
        counter(group.declare("INCRBYFLOAT key amount", 3, "Adds to a floating-point number."), Counters::incrbyfloat);
    }

    private static void counter(Declaration declaration, Handler handler) {
        declaration.flags(WRITE, DENYOOM, FAST).key(RW, ACCESS, UPDATE).runs(handler);
    }
}
