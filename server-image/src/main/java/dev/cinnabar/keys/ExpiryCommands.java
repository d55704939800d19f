package dev.cinnabar.keys;

import static dev.cinnabar.command.Flag.FAST;
import static dev.cinnabar.command.Flag.READONLY;
import static dev.cinnabar.command.Flag.WRITE;
import static dev.cinnabar.command.KeyUse.ACCESS;
import static dev.cinnabar.command.KeyUse.RO;
import static dev.cinnabar.command.KeyUse.RW;
import static dev.cinnabar.command.KeyUse.UPDATE;

import dev.cinnabar.command.Call;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Deadline;
import dev.cinnabar.command.Group;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.protocol.CommandException;

/** The commands that set and report when keys expire. */
public final class ExpiryCommands {
    private ExpiryCommands() {}

    public static void register(CommandTable table) {
        CommandTable.Section group = table.group(Group.GENERIC);
        setter(group, "EXPIRE key seconds", "after some seconds", Deadline.SECONDS);
        setter(group, "PEXPIRE key milliseconds", "after some milliseconds", Deadline.MILLISECONDS);
        setter(group, "EXPIREAT key unix-time-seconds", "at a Unix time", Deadline.UNIX_SECONDS);
        setter(
                group,
                "PEXPIREAT key unix-time-milliseconds",
                "at a Unix time in milliseconds",
                Deadline.UNIX_MILLISECONDS);
        getter(group, "TTL", "the seconds until", Deadline.SECONDS, "nondeterministic_output");
        getter(group, "PTTL", "the milliseconds until", Deadline.MILLISECONDS, "nondeterministic_output");
        getter(group, "EXPIRETIME", "the Unix time at which", Deadline.UNIX_SECONDS);
        getter(group, "PEXPIRETIME", "the Unix time in milliseconds at which", Deadline.UNIX_MILLISECONDS);
        group.declare("PERSIST key", 2, "Removes a key's expiry.")
                .flags(WRITE, FAST)
                .key(RW, UPDATE)
                .runs(ExpiryCommands::persist);
    }

    private static void setter(CommandTable.Section group, String syntax, String when, Deadline deadline) {
        group.declare(syntax + " [NX|XX|GT|LT]", -3, "Makes a key expire " + when + ".")
                .flags(WRITE, FAST)
                .key(RW, UPDATE)
                .runs(call -> expire(call, deadline));
    }

    private static void getter(
            CommandTable.Section group, String name, String what, Deadline deadline, String... tips) {
        group.declare(name + " key", 2, "Returns " + what + " a key expires.")
                .flags(READONLY, FAST)
                .key(RO, ACCESS)
                .tips(tips)
                .runs(call -> report(call, deadline));
    }

    private static void expire(Call call, Deadline deadline) {
        boolean ifNone = false;
        boolean ifSome = false;
        boolean ifLater = false;
        boolean ifSooner = false;
        for (int i = 3; i < call.count(); i++) {
            if (call.is(i, "nx")) {
                ifNone = true;
            } else if (call.is(i, "xx")) {
                ifSome = true;
            } else if (call.is(i, "gt")) {
                ifLater = true;
            } else if (call.is(i, "lt")) {
                ifSooner = true;
            } else {
                throw CommandException.err("Unsupported option " + call.quote(i));
            }
        }
        if (ifNone && (ifSome || ifLater || ifSooner)) {
            throw CommandException.err("NX and XX, GT or LT options at the same time are not compatible");
        }
        if (ifLater && ifSooner) {
            throw CommandException.err("GT and LT options at the same time are not compatible");
        }
        long expiresAt = deadline.read(call, 2);
        WritableKey key = call.write(1);
        long current = key.expiresAt();
        boolean refused = current == Key.NEVER
                ? !key.exists() || ifSome || ifLater
                : ifNone || (ifLater && expiresAt <= current) || (ifSooner && expiresAt >= current);
        if (!refused) {
            Deadline.apply(key, expiresAt, call.nowMillis());
        }
        call.reply().flag(!refused);
    }

    private static void report(Call call, Deadline deadline) {
        Key key = call.inspect(1);
        if (key.expiresAt() == Key.NEVER) {
            call.reply().integer(key.exists() ? -1 : -2);
        } else {
            call.reply().integer(deadline.express(key.expiresAt(), call.nowMillis()));
        }
    }

    private static void persist(Call call) {
        WritableKey key = call.write(1);
        boolean expires = key.expiresAt() != Key.NEVER;
        if (expires) {
            key.setExpiry(Key.NEVER);
            key.commit(KeyEvent.PERSIST);
        }
        call.reply().flag(expires);
    }
}
