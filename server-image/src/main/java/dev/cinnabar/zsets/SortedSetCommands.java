package dev.cinnabar.zsets;

import static dev.cinnabar.command.Flag.BLOCKING;
import static dev.cinnabar.command.Flag.DENYOOM;
import static dev.cinnabar.command.Flag.FAST;
import static dev.cinnabar.command.Flag.READONLY;
import static dev.cinnabar.command.Flag.WRITE;
import static dev.cinnabar.command.KeyUse.ACCESS;
import static dev.cinnabar.command.KeyUse.DELETE;
import static dev.cinnabar.command.KeyUse.OW;
import static dev.cinnabar.command.KeyUse.RO;
import static dev.cinnabar.command.KeyUse.RW;
import static dev.cinnabar.command.KeyUse.UPDATE;

import dev.cinnabar.blocking.Blocking;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Declaration;
import dev.cinnabar.command.Group;
import dev.cinnabar.command.KeySpec;
import dev.cinnabar.command.KeyUse;
import dev.cinnabar.sets.Sets;
import dev.cinnabar.zsets.Combination.Operation;
import dev.cinnabar.zsets.Popping.End;
import dev.cinnabar.zsets.Range.By;
import java.util.Locale;

/** Declares the sorted set commands. */
public final class SortedSetCommands {
    private static final String KEYS = "numkeys key [key ...]";
    private static final String WEIGHTED_KEYS = KEYS + " [WEIGHTS weight [weight ...]] [AGGREGATE <SUM|MIN|MAX>]";
    private static final String LIMIT = " [LIMIT offset count]";

    private SortedSetCommands() {}

    public static void register(CommandTable table, SortedSets type, Sets sets, Blocking blocking) {
        CommandTable.Section group = table.group(Group.SORTED_SET);
        adding(group, new Adding(type));
        removing(group, new Removing(type));
        popping(group, new Popping(type, blocking));
        lookups(group, new Lookups(type.allocator), new Sampling(type.allocator));
        ranges(group, new Ranges(type));
        algebra(group, new Algebra(type, sets));
    }

    private static void adding(CommandTable.Section group, Adding adding) {
        group.declare(
                        "ZADD key [NX|XX] [GT|LT] [CH] [INCR] score member [score member ...]",
                        -4,
                        "Adds members to a sorted set, or changes their scores.")
                .flags(WRITE, DENYOOM, FAST)
                .key(RW, UPDATE)
                .runs(adding::zadd);
        group.declare("ZINCRBY key increment member", 4, "Adds to a member's score.")
                .flags(WRITE, DENYOOM, FAST)
                .key(RW, ACCESS, UPDATE)
                .runs(adding::zincrby);
    }

    private static void removing(CommandTable.Section group, Removing removing) {
        group.declare("ZREM key member [member ...]", -3, "Removes members from a sorted set.")
                .flags(WRITE, FAST)
                .key(RW, DELETE)
                .runs(removing::zrem);
        group.declare("ZREMRANGEBYRANK key start stop", 4, "Removes the members between two ranks.")
                .flags(WRITE)
                .key(RW, DELETE)
                .runs(removing.range(By.RANK, "zremrangebyrank"));
        group.declare("ZREMRANGEBYSCORE key min max", 4, "Removes the members between two scores.")
                .flags(WRITE)
                .key(RW, DELETE)
                .runs(removing.range(By.SCORE, "zremrangebyscore"));
        group.declare("ZREMRANGEBYLEX key min max", 4, "Removes the members between two names.")
                .flags(WRITE)
                .key(RW, DELETE)
                .runs(removing.range(By.LEX, "zremrangebylex"));
    }

    private static void popping(CommandTable.Section group, Popping popping) {
        for (End end : End.values()) {
            String which = end == End.MIN ? "lowest" : "highest";
            group.declare("ZPOP" + end + " key [count]", -2, "Takes the members with the " + which + " scores.")
                    .flags(WRITE, FAST)
                    .key(RW, ACCESS, DELETE)
                    .runs(call -> popping.zpop(call, end));
            group.declare(
                            "BZPOP" + end + " key [key ...] timeout",
                            -3,
                            "Takes the member with the " + which + " score, or waits for one.")
                    .flags(WRITE, BLOCKING, FAST)
                    .keys(KeySpec.range(1, -2, 1, RW, ACCESS, DELETE))
                    .runs(call -> popping.bzpop(call, end));
        }
        group.declare(
                        "ZMPOP " + KEYS + " <MIN|MAX> [COUNT count]",
                        -4,
                        "Takes members from the first sorted set that has any.")
                .flags(WRITE)
                .keys(counted(1, RW, ACCESS, DELETE))
                .runs(call -> popping.zmpop(call, false));
        group.declare(
                        "BZMPOP timeout " + KEYS + " <MIN|MAX> [COUNT count]",
                        -5,
                        "Takes members from the first sorted set that has any, or waits for one.")
                .flags(WRITE, BLOCKING)
                .keys(counted(2, RW, ACCESS, DELETE))
                .runs(call -> popping.zmpop(call, true));
    }

    private static void lookups(CommandTable.Section group, Lookups lookups, Sampling sampling) {
        group.declare("ZCARD key", 2, "Counts the members of a sorted set.")
                .flags(READONLY, FAST)
                .key(RO)
                .runs(lookups::zcard);
        group.declare("ZSCORE key member", 3, "Returns a member's score.")
                .flags(READONLY, FAST)
                .key(RO, ACCESS)
                .runs(lookups::zscore);
        group.declare("ZMSCORE key member [member ...]", -3, "Returns the scores of several members.")
                .flags(READONLY, FAST)
                .key(RO, ACCESS)
                .runs(lookups::zmscore);
        group.declare("ZRANK key member [WITHSCORE]", -3, "Returns a member's rank from the lowest score.")
                .flags(READONLY, FAST)
                .key(RO, ACCESS)
                .runs(call -> lookups.rank(call, false));
        group.declare("ZREVRANK key member [WITHSCORE]", -3, "Returns a member's rank from the highest score.")
                .flags(READONLY, FAST)
                .key(RO, ACCESS)
                .runs(call -> lookups.rank(call, true));
        group.declare(
                        "ZSCAN key cursor [MATCH pattern] [COUNT count] [NOSCORES]",
                        -3,
                        "Lists members and scores, some at a time.")
                .flags(READONLY)
                .key(RO, ACCESS)
                .tips("nondeterministic_output")
                .runs(lookups::zscan);
        group.declare("ZRANDMEMBER key [count [WITHSCORES]]", -2, "Returns random members.")
                .flags(READONLY)
                .key(RO, ACCESS)
                .tips("nondeterministic_output")
                .runs(sampling::zrandmember);
    }

    private static void ranges(CommandTable.Section group, Ranges ranges) {
        group.declare("ZCOUNT key min max", 4, "Counts the members between two scores.")
                .flags(READONLY, FAST)
                .key(RO, ACCESS)
                .runs(call -> ranges.count(call, By.SCORE));
        group.declare("ZLEXCOUNT key min max", 4, "Counts the members between two names.")
                .flags(READONLY, FAST)
                .key(RO, ACCESS)
                .runs(call -> ranges.count(call, By.LEX));
        group.declare(
                        "ZRANGESTORE dst src min max [BYSCORE|BYLEX] [REV]" + LIMIT,
                        -5,
                        "Stores a range of a sorted set.")
                .flags(WRITE, DENYOOM)
                .keys(KeySpec.at(1, OW, UPDATE), KeySpec.at(2, RO, ACCESS))
                .runs(ranges::zrangestore);
        range(group, "ZRANGE key start stop [BYSCORE|BYLEX] [REV]" + LIMIT + " [WITHSCORES]", "ranks, scores or names")
                .runs(ranges::zrange);
        range(group, "ZREVRANGE key start stop [WITHSCORES]", "ranks, highest first")
                .runs(call -> ranges.fixedRange(call, By.RANK, true));
        range(group, "ZRANGEBYSCORE key min max [WITHSCORES]" + LIMIT, "scores")
                .runs(call -> ranges.fixedRange(call, By.SCORE, false));
        range(group, "ZREVRANGEBYSCORE key max min [WITHSCORES]" + LIMIT, "scores, highest first")
                .runs(call -> ranges.fixedRange(call, By.SCORE, true));
        range(group, "ZRANGEBYLEX key min max" + LIMIT, "names").runs(call -> ranges.fixedRange(call, By.LEX, false));
        range(group, "ZREVRANGEBYLEX key max min" + LIMIT, "names, last first")
                .runs(call -> ranges.fixedRange(call, By.LEX, true));
    }

    private static Declaration range(CommandTable.Section group, String syntax, String bounds) {
        return group.declare(syntax, -4, "Returns the members between two " + bounds + ".")
                .flags(READONLY)
                .key(RO, ACCESS);
    }

    private static void algebra(CommandTable.Section group, Algebra algebra) {
        for (Operation operation : Operation.values()) {
            String name = "Z" + operation;
            String inputs = operation == Operation.DIFF ? KEYS : WEIGHTED_KEYS;
            String result = switch (operation) {
                case UNION -> "the union of sorted sets.";
                case INTER -> "the intersection of sorted sets.";
                case DIFF -> "what only the first of some sorted sets has.";
            };
            group.declare(name + " " + inputs + " [WITHSCORES]", -3, "Returns " + result)
                    .flags(READONLY)
                    .keys(counted(1, RO, ACCESS))
                    .runs(call -> algebra.reply(call, operation));
            group.declare(name + "STORE destination " + inputs, -4, "Stores " + result)
                    .flags(WRITE, DENYOOM)
                    .keys(KeySpec.at(1, OW, UPDATE), counted(2, RO, ACCESS))
                    .runs(algebra.store(operation, name.toLowerCase(Locale.ROOT) + "store"));
        }
        group.declare("ZINTERCARD " + KEYS + " [LIMIT limit]", -3, "Counts the members that sorted sets share.")
                .flags(READONLY)
                .keys(counted(1, RO, ACCESS))
                .runs(algebra::zintercard);
    }

    private static KeySpec counted(int index, KeyUse... uses) {
        return new KeySpec(new KeySpec.AtIndex(index), new KeySpec.Counted(), KeySpec.uses(uses));
    }
}
