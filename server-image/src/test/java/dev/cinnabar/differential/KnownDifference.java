package dev.cinnabar.differential;

import dev.cinnabar.harness.Reply;
import java.util.List;
import java.util.stream.Stream;

/**
 * Every reply in which Valkey 9.1 has moved away from Redis 7.2, whose reply Cinnabar gives. None leaves different data
 * behind. Each has a row in docs/compatibility.md that starts with its {@link #heading}.
 */
enum KnownDifference {
    /** Valkey leaves the script's name out of its errors, and the advice out of NOSCRIPT. */
    SCRIPT_ERRORS("`EVAL`") {
        @Override
        boolean covers(Command command, Reply valkey, Reply redis) {
            return command.name().matches("(EVAL|EVALSHA|FCALL)(_RO)?")
                    && valkey.isError()
                    && redis.isError()
                    && valkey.error()
                            .equals(redis.error()
                                    .replaceFirst("(?<= script: )\\w+, (?=on @)| Please use EVAL\\.$", ""));
        }
    },

    /** Valkey checks the expiry before it looks for the key; Redis looks first. */
    GETEX_CHECKS_THE_KEY_FIRST("`GETEX`") {
        @Override
        boolean covers(Command command, Reply valkey, Reply redis) {
            return command.is("GETEX")
                    && (fails(valkey, "ERR invalid expire time") || fails(valkey, "ERR value is not an integer"))
                    && (redis.isNull() || fails(redis, "WRONGTYPE"));
        }
    },

    /** Valkey stores the key with the value and embeds by their joint size; Redis embeds values of up to 44 bytes. */
    EMBEDDED_STRING_LIMIT("`OBJECT ENCODING`") {
        @Override
        boolean covers(Command command, Reply valkey, Reply redis) {
            return command.is("OBJECT", "ENCODING")
                    && List.of(Reply.bulk("embstr"), Reply.bulk("raw")).containsAll(List.of(valkey, redis));
        }
    },

    /** Valkey leaves an integer that a script stores as text. StringEncodingsIT holds the engine to Redis here. */
    INTEGER_FROM_A_SCRIPT("`OBJECT ENCODING` of an integer that a script has stored") {
        @Override
        boolean covers(Command command, Reply valkey, Reply redis) {
            return command.is("OBJECT", "ENCODING")
                    && valkey.equals(Reply.bulk("embstr"))
                    && redis.equals(Reply.bulk("int"));
        }
    },

    /** Valkey packs a list again only once it lies in one chunk; Cinnabar goes by its size alone. */
    LIST_PACKED_SOONER("`OBJECT ENCODING` of a list") {
        @Override
        boolean covers(Command command, Reply valkey, Reply redis) {
            return command.is("OBJECT", "ENCODING")
                    && valkey.equals(Reply.bulk("quicklist"))
                    && redis.equals(Reply.bulk("listpack"));
        }
    },

    /** Valkey checks the range, its unit first, before it looks for the key; Redis looks first. */
    BIT_SEARCH_CHECKS_THE_KEY_FIRST("`BITCOUNT` or `BITPOS`") {
        @Override
        boolean covers(Command command, Reply valkey, Reply redis) {
            return (command.is("BITCOUNT") || command.is("BITPOS"))
                    && (fails(valkey, "ERR syntax error") || fails(valkey, "ERR value is not an integer"))
                    && (fails(redis, "WRONGTYPE")
                            || (command.is("BITCOUNT") && fails(redis, "ERR value is not an integer"))
                            || redis.equals(new Reply.Int(0))
                            || redis.equals(new Reply.Int(-1)));
        }
    },

    /** Valkey lets the end of the range be left out. */
    BITCOUNT_NEEDS_AN_END("`BITCOUNT` with a start") {
        @Override
        boolean covers(Command command, Reply valkey, Reply redis) {
            return command.is("BITCOUNT") && command.words().size() == 3 && fails(redis, "ERR syntax error");
        }
    },

    /** Valkey has reworded two errors: it names a missing member, and offers polygons too. */
    GEO_SEARCH_ERRORS("`GEOSEARCH`") {
        @Override
        boolean covers(Command command, Reply valkey, Reply redis) {
            return (fails(valkey, "ERR member ") && fails(redis, "ERR could not decode requested zset member"))
                    || (fails(valkey, "ERR exactly one of BYRADIUS, BYBOX")
                            && fails(redis, "ERR exactly one of BYRADIUS and BYBOX"));
        }
    },

    /** Valkey no longer shares the objects of small integers. */
    SHARED_INTEGERS("`OBJECT REFCOUNT`") {
        @Override
        boolean covers(Command command, Reply valkey, Reply redis) {
            return command.is("OBJECT", "REFCOUNT")
                    && valkey.equals(new Reply.Int(1))
                    && redis.equals(new Reply.Int(Integer.MAX_VALUE));
        }
    },

    /** Valkey makes a table of any hash whose fields expire; Redis 7.4 keeps a small one packed. */
    PACKED_HASH_WITH_DEADLINES("`OBJECT ENCODING` of a small hash") {
        @Override
        boolean covers(Command command, Reply valkey, Reply redis) {
            return command.is("OBJECT", "ENCODING")
                    && valkey.equals(Reply.bulk("hashtable"))
                    && redis.equals(Reply.bulk("listpackex"));
        }
    },
    /** Valkey refuses a type that it does not know; Redis goes on to the next option, and finds no such keys. */
    SCAN_OF_AN_UNKNOWN_TYPE("`SCAN`") {
        @Override
        boolean covers(Command command, Reply valkey, Reply redis) {
            return command.is("SCAN") && fails(valkey, "ERR unknown type name");
        }
    };

    final String heading;

    KnownDifference(String heading) {
        this.heading = heading;
    }

    abstract boolean covers(Command command, Reply valkey, Reply redis);

    static boolean explains(Command command, Reply valkey, Reply redis) {
        return Stream.of(values()).anyMatch(difference -> difference.covers(command, valkey, redis));
    }

    private static boolean fails(Reply reply, String prefix) {
        return reply.isError() && reply.error().startsWith(prefix);
    }
}
