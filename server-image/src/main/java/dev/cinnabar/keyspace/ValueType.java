package dev.cinnabar.keyspace;

import dev.cinnabar.memory.Slice;
import java.util.Locale;

/** The types of value. */
public enum ValueType {
    STRING(0, "string"),
    LIST(1, "list"),
    SET(2, "set"),
    ZSET(3, "zset"),
    HASH(4, "hash"),
    STREAM(5, "stream"),
    BLOOM(6, "MBbloom--");

    private static final ValueType[] BY_CODE = values();

    final int code;
    private final String redisName;
    private final String lowerCaseName;

    ValueType(int code, String redisName) {
        this.code = code;
        this.redisName = redisName;
        this.lowerCaseName = redisName.toLowerCase(Locale.ROOT);
    }

    static ValueType of(int code) {
        return BY_CODE[code];
    }

    public boolean isNamed(Slice name) {
        return name.is(lowerCaseName);
    }

    /** What TYPE answers. */
    public String redisName() {
        return redisName;
    }
}
