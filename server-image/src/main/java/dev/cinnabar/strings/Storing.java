package dev.cinnabar.strings;

import dev.cinnabar.command.Call;
import dev.cinnabar.command.Deadline;
import dev.cinnabar.command.KeySpec;
import dev.cinnabar.command.KeyUse;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.Keyspace;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Request;
import java.util.Set;

/** The commands that store whole strings. */
final class Storing {
    private static final KeyEvent SET = new KeyEvent("set", KeyEvent.Category.STRING);
    private static final Set<KeyUse> OVERWRITES = KeySpec.uses(KeyUse.OW, KeyUse.UPDATE);
    private static final Set<KeyUse> EXCHANGES = KeySpec.uses(KeyUse.RW, KeyUse.ACCESS, KeyUse.UPDATE);

    private Storing() {}

    static void set(Call call) {
        if (call.count() == 3) {
            store(call.write(1), call.argument(2));
            call.reply().ok();
        } else {
            setWithOptions(call);
        }
    }

    /** SET reads the key only with the GET option. */
    static boolean findSetKey(Request request, KeySpec.Visitor visitor) {
        boolean get = false;
        for (int i = 3; i < request.count(); i++) {
            get |= request.get(i).is("get");
        }
        visitor.key(1, get ? EXCHANGES : OVERWRITES);
        return true;
    }

    static void setnx(Call call) {
        WritableKey key = call.write(1);
        call.reply().flag(!key.exists());
        if (!key.exists()) {
            store(key, call.argument(2));
        }
    }

    static void setex(Call call, Deadline deadline) {
        long expiresAt = deadline.readPositive(call, 2);
        storeUntil(call.write(1), call.argument(3), expiresAt, call.nowMillis());
        call.reply().ok();
    }

    static void getset(Call call) {
        store(Getting.replyOldValue(call), call.argument(2));
    }

    static void mset(Call call) {
        checkPairs(call);
        storePairs(call);
        call.reply().ok();
    }

    static void msetnx(Call call) {
        checkPairs(call);
        for (int i = 1; i < call.count(); i += 2) {
            if (call.write(i).exists()) {
                call.reply().flag(false);
                return;
            }
        }
        storePairs(call);
        call.reply().flag(true);
    }

    private static void setWithOptions(Call call) {
        boolean onlyNew = false;
        boolean onlyExisting = false;
        boolean get = false;
        boolean keepExpiry = false;
        Deadline deadline = null;
        int deadlinePosition = 0;
        for (int i = 3; i < call.count(); i++) {
            Slice word = call.argument(i);
            Deadline option = Deadline.ofOption(word);
            if (option != null && !keepExpiry && (deadline == null || deadline == option) && i + 1 < call.count()) {
                deadline = option;
                deadlinePosition = ++i;
            } else if (word.is("nx") && !onlyExisting) {
                onlyNew = true;
            } else if (word.is("xx") && !onlyNew) {
                onlyExisting = true;
            } else if (word.is("get")) {
                get = true;
            } else if (word.is("keepttl") && deadline == null) {
                keepExpiry = true;
            } else {
                throw CommandException.SYNTAX;
            }
        }
        long expiresAt = deadline == null ? Key.NEVER : deadline.readPositive(call, deadlinePosition);
        WritableKey key = get ? Getting.replyOldValue(call) : call.write(1);
        if (key.exists() ? onlyNew : onlyExisting) {
            if (!get) {
                call.reply().nil();
            }
            return;
        }
        if (deadline != null) {
            storeUntil(key, call.argument(2), expiresAt, call.nowMillis());
        } else {
            Strings.store(key, call.argument(2), keepExpiry ? key.expiresAt() : Key.NEVER);
            key.commit(SET);
        }
        if (!get) {
            call.reply().ok();
        }
    }

    private static void store(WritableKey key, Slice value) {
        Strings.store(key, value, Key.NEVER);
        key.commit(SET);
    }

    private static void storeUntil(WritableKey key, Slice value, long expiresAt, long nowMillis) {
        if (expiresAt > nowMillis) {
            Strings.store(key, value, expiresAt);
            key.commit(SET);
            key.commit(KeyEvent.EXPIRE);
        } else if (key.exists()) {
            Deadline.apply(key, expiresAt, nowMillis);
        }
    }

    private static void checkPairs(Call call) {
        if (call.count() % 2 == 0) {
            throw call.wrongArity();
        }
    }

    private static void storePairs(Call call) {
        long bytes = 0;
        for (int i = 1; i < call.count(); i += 2) {
            bytes += Keyspace.estimate(
                    call.argument(i).length(), call.argument(i + 1).length());
        }
        call.keyspace().reserve(bytes);
        for (int i = 1; i < call.count(); i += 2) {
            store(call.write(i), call.argument(i + 1));
        }
    }
}
