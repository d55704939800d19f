package dev.cinnabar.keyspace;

/**
 * What happened to a key, under the name and class of Redis's keyspace notification for it.
 *
 * @param isBookkeeping whether only a stream's groups or counters have changed, which does not disturb WATCH
 *     unless it creates the key
 */
public record KeyEvent(String name, Category category, boolean isBookkeeping) {
    public static final KeyEvent DEL = new KeyEvent("del", Category.GENERIC);
    public static final KeyEvent EXPIRE = new KeyEvent("expire", Category.GENERIC);
    public static final KeyEvent PERSIST = new KeyEvent("persist", Category.GENERIC);
    public static final KeyEvent EXPIRED = new KeyEvent("expired", Category.EXPIRED);
    public static final KeyEvent EVICTED = new KeyEvent("evicted", Category.EVICTED);
    /** A change for which Redis sends no notification. */
    public static final KeyEvent UNNAMED = new KeyEvent("", Category.SILENT);

    public KeyEvent(String name, Category category) {
        this(name, category, false);
    }

    /** The classes by which notifications are chosen. */
    public enum Category {
        GENERIC,
        STRING,
        LIST,
        SET,
        ZSET,
        HASH,
        STREAM,
        MODULE,
        EXPIRED,
        EVICTED,
        SILENT
    }
}
