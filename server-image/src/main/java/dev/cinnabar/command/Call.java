package dev.cinnabar.command;

import dev.cinnabar.client.Client;
import dev.cinnabar.keyspace.Database;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.Keyspace;
import dev.cinnabar.keyspace.Prefetcher;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;
import dev.cinnabar.protocol.Request;
import dev.cinnabar.table.KeyHash;
import dev.cinnabar.text.Decimal;
import dev.cinnabar.text.Doubles;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One run of a command: its arguments, the keys that they name, and where the reply goes. Arguments are numbered from
 * the name, which is 0. The object is reused, so nothing that it gives out outlives the command.
 */
public final class Call {
    private final Keyspace keyspace;
    private final Request request;
    private final Origin origin;

    @SuppressWarnings("NullAway.Init")
    private Client client;

    @SuppressWarnings("NullAway.Init")
    private Reply reply;

    private @Nullable Command command;
    private boolean blocked;
    private boolean postponed;
    private int hashedPosition;
    private long hash;

    public Call(Keyspace keyspace, Request request, Origin origin) {
        this.origin = origin;
        this.keyspace = keyspace;
        this.request = request;
    }

    /** Readies this object for what is now in its request. The command is null if the table does not know it. */
    public void prepare(Client client, Reply reply, @Nullable Command command) {
        this.client = client;
        this.reply = reply;
        this.command = command;
        hashedPosition = 0;
        blocked = false;
        postponed = false;
    }

    /** Hashes the first key, if its position is known, and adds it to those that a batch touches ahead. */
    public void prefetch(Prefetcher prefetcher) {
        if (command != null && command.firstKey() != 0 && command.firstKey() < request.count()) {
            hashedPosition = command.firstKey();
            hash = KeyHash.of(request.get(hashedPosition));
            prefetcher.add(client.database(), hash);
        }
    }

    public Origin origin() {
        return origin;
    }

    /** Whether the command has not replied, because its client waits. */
    public boolean isBlocked() {
        return blocked;
    }

    public void setBlocked(boolean blocked) {
        this.blocked = blocked;
    }

    /** For a gate: suspends the client and leaves the request in its input, to be read again when it resumes. */
    public void postpone() {
        postponed = true;
        client.suspend();
    }

    public boolean isPostponed() {
        return postponed;
    }

    /** For a gate: has the reply written elsewhere than to the client. */
    public void divertReply(Reply elsewhere) {
        reply = elsewhere;
    }

    public boolean isKnown() {
        return command != null;
    }

    public Command command() {
        return Objects.requireNonNull(command);
    }

    public Client client() {
        return client;
    }

    public Request request() {
        return request;
    }

    public Reply reply() {
        return reply;
    }

    public Keyspace keyspace() {
        return keyspace;
    }

    public Database database() {
        return client.database();
    }

    /** Unix time, which stands still during the command. */
    public long nowMillis() {
        return keyspace.nowMillis();
    }

    /** The number of arguments, with the name. */
    public int count() {
        return request.count();
    }

    public Slice argument(int position) {
        return request.get(position);
    }

    /** Whether an argument is a keyword, which is given in lower case. */
    public boolean is(int position, String keyword) {
        return request.get(position).is(keyword);
    }

    /** The start of an argument, for an error message. */
    public String quote(int position) {
        return CommandTable.quote(request.get(position), CommandException.QUOTED_BYTES);
    }

    public long integer(int position) {
        return integer(position, CommandException.NOT_AN_INTEGER);
    }

    public long integer(int position, CommandException otherwise) {
        return integer(position, Long.MIN_VALUE, Long.MAX_VALUE, otherwise);
    }

    public long integer(int position, long min, long max, CommandException otherwise) {
        Slice text = request.get(position);
        if (!Decimal.isInteger(text)) {
            throw otherwise;
        }
        long value = Decimal.parse(text);
        if (value < min || value > max) {
            throw otherwise;
        }
        return value;
    }

    public long integer(int position, long min, long max) {
        long value = integer(position);
        if (value < min || value > max) {
            throw CommandException.err("value is out of range, value must between " + min + " and " + max);
        }
        return value;
    }

    /** An argument as a double, which may be infinite but is never NaN. */
    public double number(int position) {
        return number(position, CommandException.NOT_A_FLOAT);
    }

    public double number(int position, CommandException otherwise) {
        double value = Doubles.parse(request.get(position));
        if (Double.isNaN(value)) {
            throw otherwise;
        }
        return value;
    }

    /** The database that an argument numbers. */
    public Database database(int position) {
        return databaseNumbered(integer(position, Integer.MIN_VALUE, Integer.MAX_VALUE));
    }

    public Database databaseNumbered(long index) {
        if (index < 0 || index >= keyspace.databaseCount()) {
            throw CommandException.err("DB index is out of range");
        }
        return keyspace.database((int) index);
    }

    public CommandException wrongArity() {
        return CommandException.wrongArity(command().name());
    }

    /** The error of a subcommand that checks its own arguments. */
    public CommandException unknownSubcommandOrArity() {
        return CommandException.err("unknown subcommand or wrong number of arguments for '%s'. Try %s HELP."
                .formatted(quote(1), quote(0).toUpperCase(Locale.ROOT)));
    }

    /** Looks a key up and leaves no trace. */
    public Key peek(int position) {
        return find(database(), position);
    }

    /** Looks a key up for what is known about it: a hit or a miss, but no access. */
    public Key inspect(int position) {
        Key key = find(database(), position);
        keyspace.countLookup(key);
        return key;
    }

    /** Looks a key up for its value. */
    public Key read(int position) {
        return readToWrite(position);
    }

    /** Looks up a key that must hold this type, if it exists. */
    public Key read(int position, ValueType type) {
        return checkType(readToWrite(position), type);
    }

    /** Looks up a key whose value the command returns and may change. */
    public WritableKey readToWrite(int position) {
        WritableKey key = write(position);
        keyspace.countLookup(key);
        return key;
    }

    /** Looks a key up to change it. */
    public WritableKey write(int position) {
        return write(database(), position);
    }

    public WritableKey write(int position, ValueType type) {
        return checkType(write(position), type);
    }

    public WritableKey write(Database database, int position) {
        WritableKey key = find(database, position);
        if (client.touchesKeys() || command().name().equals("touch")) {
            keyspace.touch(key);
        }
        return key;
    }

    /** Throws if a key exists and holds another type. */
    public static <K extends Key> K checkType(K key, ValueType type) {
        if (key.exists() && !key.holds(type)) {
            throw CommandException.WRONG_TYPE;
        }
        return key;
    }

    private WritableKey find(Database database, int position) {
        Slice name = request.get(position);
        return keyspace.find(database, name, position == hashedPosition ? hash : KeyHash.of(name));
    }
}
