package dev.cinnabar.command;

import org.jspecify.annotations.Nullable;

/** The chapters of the command reference. Most put their commands in an ACL category. */
public enum Group {
    STRING("string", Category.STRING),
    GENERIC("generic", Category.KEYSPACE),
    LIST("list", Category.LIST),
    HASH("hash", Category.HASH),
    SET("set", Category.SET),
    SORTED_SET("sorted-set", Category.SORTEDSET),
    BITMAP("bitmap", Category.BITMAP),
    HYPERLOGLOG("hyperloglog", Category.HYPERLOGLOG),
    GEO("geo", Category.GEO),
    STREAM("stream", Category.STREAM),
    BLOOM("bf", Category.BLOOM),
    PUBSUB("pubsub", null),
    TRANSACTIONS("transactions", Category.TRANSACTION),
    SCRIPTING("scripting", Category.SCRIPTING),
    CONNECTION("connection", Category.CONNECTION),
    SERVER("server", null);

    final @Nullable Category category;
    private final String redisName;

    Group(String redisName, @Nullable Category category) {
        this.redisName = redisName;
        this.category = category;
    }

    public String redisName() {
        return redisName;
    }
}
