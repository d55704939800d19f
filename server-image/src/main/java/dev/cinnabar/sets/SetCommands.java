package dev.cinnabar.sets;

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

import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Group;
import dev.cinnabar.command.KeySpec;
import dev.cinnabar.command.KeyUse;
import dev.cinnabar.keyspace.Keyspace;

/** Declares the set commands. */
public final class SetCommands {
    private static final String RANDOM = "nondeterministic_output";
    private static final String ANY_ORDER = "nondeterministic_output_order";

    private SetCommands() {}

    public static void register(CommandTable table, Sets sets, Keyspace keyspace) {
        CommandTable.Section group = table.group(Group.SET);
        MemberCommands commands = new MemberCommands(sets, keyspace);
        reading(group, commands);
        writing(group, commands);
        Algebra algebra = new Algebra(sets, keyspace.allocator());
        combining(group, algebra, "SINTER", Algebra.Operation.INTERSECTION, "the members that all the sets have");
        combining(group, algebra, "SUNION", Algebra.Operation.UNION, "the members that any of the sets has");
        combining(group, algebra, "SDIFF", Algebra.Operation.DIFFERENCE, "the members that only the first set has");
        group.declare(
                        "SINTERCARD numkeys key [key ...] [LIMIT limit]",
                        -3,
                        "Counts the members that all the sets have.")
                .flags(READONLY)
                .keys(new KeySpec(new KeySpec.AtIndex(1), new KeySpec.Counted(), KeySpec.uses(RO, ACCESS)))
                .runs(algebra::sintercard);
    }

    private static void reading(CommandTable.Section group, MemberCommands commands) {
        group.declare("SCARD key", 2, "Counts the members of a set.")
                .flags(READONLY, FAST)
                .key(RO)
                .runs(commands::scard);
        group.declare("SISMEMBER key member", 3, "Tells whether a set has a member.")
                .flags(READONLY, FAST)
                .key(RO)
                .runs(commands::sismember);
        group.declare("SMISMEMBER key member [member ...]", -3, "Tells for several members whether a set has them.")
                .flags(READONLY, FAST)
                .key(RO, ACCESS)
                .runs(commands::smismember);
        group.declare("SMEMBERS key", 2, "Returns all members of a set.")
                .flags(READONLY)
                .key(RO, ACCESS)
                .tips(ANY_ORDER)
                .runs(commands::smembers);
        group.declare("SRANDMEMBER key [count]", -2, "Returns random members of a set.")
                .flags(READONLY)
                .key(RO, ACCESS)
                .tips(RANDOM)
                .runs(commands::srandmember);
        group.declare("SSCAN key cursor [MATCH pattern] [COUNT count]", -3, "Lists members of a set, a few at a time.")
                .flags(READONLY)
                .key(RO, ACCESS)
                .tips(RANDOM)
                .runs(commands::sscan);
    }

    private static void writing(CommandTable.Section group, MemberCommands commands) {
        group.declare("SADD key member [member ...]", -3, "Adds members to a set.")
                .flags(WRITE, DENYOOM, FAST)
                .key(RW, INSERT)
                .runs(commands::sadd);
        group.declare("SREM key member [member ...]", -3, "Removes members from a set.")
                .flags(WRITE, FAST)
                .key(RW, DELETE)
                .runs(commands::srem);
        group.declare("SPOP key [count]", -2, "Removes and returns random members of a set.")
                .flags(WRITE, FAST)
                .key(RW, ACCESS, DELETE)
                .tips(RANDOM)
                .runs(commands::spop);
        group.declare("SMOVE source destination member", 4, "Moves a member from one set to another.")
                .flags(WRITE, FAST)
                .keys(KeySpec.at(1, RW, ACCESS, DELETE), KeySpec.at(2, RW, INSERT))
                .runs(commands::smove);
    }

    private static void combining(
            CommandTable.Section group, Algebra algebra, String name, Algebra.Operation operation, String result) {
        group.declare(name + " key [key ...]", -2, "Returns " + result + ".")
                .flags(READONLY)
                .keys(KeySpec.from(1, RO, ACCESS))
                .tips(ANY_ORDER)
                .runs(call -> algebra.reply(call, operation));
        // Redis 7.2 declares SINTERSTORE's destination as RW, although it is only overwritten.
        KeyUse destination = operation == Algebra.Operation.INTERSECTION ? RW : OW;
        group.declare(name + "STORE destination key [key ...]", -3, "Stores " + result + ".")
                .flags(WRITE, DENYOOM)
                .keys(KeySpec.at(1, destination, UPDATE), KeySpec.from(2, RO, ACCESS))
                .runs(call -> algebra.store(call, operation));
    }
}
