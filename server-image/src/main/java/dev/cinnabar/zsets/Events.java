package dev.cinnabar.zsets;

import dev.cinnabar.keyspace.KeyEvent;

/** The keyspace events of sorted sets. */
final class Events {
    static final KeyEvent ZADD = named("zadd");
    static final KeyEvent ZINCR = named("zincr");
    static final KeyEvent ZREM = named("zrem");
    static final KeyEvent ZRANGESTORE = named("zrangestore");

    private Events() {}

    static KeyEvent named(String name) {
        return new KeyEvent(name, KeyEvent.Category.ZSET);
    }
}
