package dev.cinnabar.hashes;

import static dev.cinnabar.command.Flag.DENYOOM;
import static dev.cinnabar.command.Flag.FAST;
import static dev.cinnabar.command.Flag.READONLY;
import static dev.cinnabar.command.Flag.WRITE;
import static dev.cinnabar.command.KeyUse.ACCESS;
import static dev.cinnabar.command.KeyUse.DELETE;
import static dev.cinnabar.command.KeyUse.INSERT;
import static dev.cinnabar.command.KeyUse.RO;
import static dev.cinnabar.command.KeyUse.RW;
import static dev.cinnabar.command.KeyUse.UPDATE;

import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Deadline;
import dev.cinnabar.command.Declaration;
import dev.cinnabar.command.Group;
import dev.cinnabar.command.Handler;
import dev.cinnabar.keyspace.Keyspace;

/** Declares the hash commands. */
public final class HashCommands {
    private static final String FIELDS = " FIELDS numfields field [field ...]";
    private static final String EXPIRY =
            "EX seconds|PX milliseconds|EXAT unix-time-seconds|PXAT unix-time-milliseconds";
    private static final String RANDOM = "nondeterministic_output";

    private HashCommands() {}

    public static void register(CommandTable table, FieldExpiry expiry, Keyspace keyspace) {
        CommandTable.Section group = table.group(Group.HASH);
        Reading reading = new Reading(expiry, keyspace);
        reading(group, reading);
        listing(group, reading);
        writing(group, new Writing(expiry, keyspace.allocator()));
        Expiring expiring = new Expiring(expiry, keyspace.allocator());
        changingDeadlines(group, expiring);
        readingDeadlines(group, expiring);
    }

    private static void reading(CommandTable.Section group, Reading reading) {
        group.declare("HGET key field", 3, "Returns the value of a field.")
                .flags(READONLY, FAST)
                .key(RO, ACCESS)
                .runs(reading::hget);
        group.declare("HMGET key field [field ...]", -3, "Returns the values of several fields.")
                .flags(READONLY, FAST)
                .key(RO, ACCESS)
                .runs(reading::hmget);
        group.declare("HEXISTS key field", 3, "Tells whether a hash has a field.")
                .flags(READONLY, FAST)
                .key(RO)
                .runs(reading::hexists);
        group.declare("HSTRLEN key field", 3, "Returns the length of a field's value.")
                .flags(READONLY, FAST)
                .key(RO)
                .runs(reading::hstrlen);
        group.declare("HLEN key", 2, "Counts the fields of a hash.")
                .flags(READONLY, FAST)
                .key(RO)
                .runs(reading::hlen);
    }

    private static void listing(CommandTable.Section group, Reading reading) {
        whole(group.declare("HGETALL key", 2, "Returns all fields of a hash with their values."), reading::hgetall);
        whole(group.declare("HKEYS key", 2, "Returns the names of all fields of a hash."), reading::hkeys);
        whole(group.declare("HVALS key", 2, "Returns all values of a hash."), reading::hvals);
        group.declare("HRANDFIELD key [count [WITHVALUES]]", -2, "Returns random fields of a hash.")
                .flags(READONLY)
                .key(RO, ACCESS)
                .tips(RANDOM)
                .runs(reading::hrandfield);
        group.declare(
                        "HSCAN key cursor [MATCH pattern] [COUNT count] [NOVALUES]",
                        -3,
                        "Lists fields of a hash, a few at a time.")
                .flags(READONLY)
                .key(RO, ACCESS)
                .tips(RANDOM)
                .runs(reading::hscan);
    }

    private static void whole(Declaration declaration, Handler handler) {
        declaration
                .flags(READONLY)
                .key(RO, ACCESS)
                .tips("nondeterministic_output_order")
                .runs(handler);
    }

    private static void writing(CommandTable.Section group, Writing writing) {
        group.declare("HSET key field value [field value ...]", -4, "Sets fields, and counts the new ones.")
                .flags(WRITE, DENYOOM, FAST)
                .key(RW, UPDATE)
                .runs(writing::hset);
        group.declare("HMSET key field value [field value ...]", -4, "Sets fields.")
                .flags(WRITE, DENYOOM, FAST)
                .key(RW, UPDATE)
                .runs(writing::hmset);
        group.declare("HSETNX key field value", 4, "Sets a field unless it exists.")
                .flags(WRITE, DENYOOM, FAST)
                .key(RW, INSERT)
                .runs(writing::hsetnx);
        group.declare("HINCRBY key field increment", 4, "Adds to an integer in a field.")
                .flags(WRITE, DENYOOM, FAST)
                .key(RW, ACCESS, UPDATE)
                .runs(writing::hincrby);
        group.declare("HINCRBYFLOAT key field amount", 4, "Adds to a floating-point number in a field.")
                .flags(WRITE, DENYOOM, FAST)
                .key(RW, ACCESS, UPDATE)
                .runs(writing::hincrbyfloat);
        group.declare("HDEL key field [field ...]", -3, "Removes fields.")
                .flags(WRITE, FAST)
                .key(RW, DELETE)
                .runs(writing::hdel);
        group.declare("HGETDEL key" + FIELDS, -5, "Returns the values of fields and removes them.")
                .flags(WRITE, FAST)
                .key(RW, ACCESS, DELETE)
                .runs(writing::hgetdel);
    }

    private static void changingDeadlines(CommandTable.Section group, Expiring expiring) {
        expire(group, expiring, "HEXPIRE key seconds", Deadline.SECONDS, "after some seconds");
        expire(group, expiring, "HPEXPIRE key milliseconds", Deadline.MILLISECONDS, "after some milliseconds");
        expire(group, expiring, "HEXPIREAT key unix-time-seconds", Deadline.UNIX_SECONDS, "at a time in seconds");
        expire(
                group,
                expiring,
                "HPEXPIREAT key unix-time-milliseconds",
                Deadline.UNIX_MILLISECONDS,
                "at a time in milliseconds");
        group.declare("HPERSIST key" + FIELDS, -5, "Removes the expiry of fields.")
                .flags(WRITE, FAST)
                .key(RW, UPDATE)
                .runs(expiring::hpersist);
        group.declare(
                        "HGETEX key [" + EXPIRY + "|PERSIST]" + FIELDS,
                        -5,
                        "Returns the values of fields and changes their expiry.")
                .flags(WRITE, FAST)
                .key(RW, ACCESS, UPDATE)
                .runs(expiring::hgetex);
        group.declare(
                        "HSETEX key [FNX|FXX] [" + EXPIRY + "|KEEPTTL] FIELDS numfields field value [field value ...]",
                        -6,
                        "Sets fields and their expiry.")
                .flags(WRITE, DENYOOM, FAST)
                .key(RW, INSERT)
                .runs(expiring::hsetex);
    }

    private static void expire(CommandTable.Section group, Expiring expiring, String head, Deadline form, String when) {
        group.declare(head + " [NX|XX|GT|LT]" + FIELDS, -6, "Makes fields expire " + when + ".")
                .flags(WRITE, FAST)
                .key(RW, UPDATE)
                .runs(call -> expiring.hexpire(call, form));
    }

    private static void readingDeadlines(CommandTable.Section group, Expiring expiring) {
        timeOf(group, "HTTL", "the seconds that fields have left")
                .tips(RANDOM)
                .runs(call -> expiring.httl(call, Deadline.SECONDS));
        timeOf(group, "HPTTL", "the milliseconds that fields have left")
                .tips(RANDOM)
                .runs(call -> expiring.httl(call, Deadline.MILLISECONDS));
        timeOf(group, "HEXPIRETIME", "when fields expire, in Unix seconds")
                .runs(call -> expiring.httl(call, Deadline.UNIX_SECONDS));
        timeOf(group, "HPEXPIRETIME", "when fields expire, in Unix milliseconds")
                .runs(call -> expiring.httl(call, Deadline.UNIX_MILLISECONDS));
    }

    private static Declaration timeOf(CommandTable.Section group, String name, String result) {
        return group.declare(name + " key" + FIELDS, -5, "Returns " + result + ".")
                .flags(READONLY, FAST)
                .key(RO, ACCESS);
    }
}
