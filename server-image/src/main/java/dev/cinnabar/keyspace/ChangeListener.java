package dev.cinnabar.keyspace;

/**
 * Hears of every change to the data, whoever makes it: a command, expiry or eviction. It is called in the middle of
 * the change, so it must not change the keyspace or keep the {@link Key}.
 */
public interface ChangeListener {
    /** A key, which may not exist yet, is about to change. It still has its old value. */
    default void beforeChange(Key key) {}

    /** A key has changed, or is gone. One change may be reported with several events. */
    default void changed(Key key, KeyEvent event) {}

    /** A read has not found its key. */
    default void missed(Key key) {}

    /** A database is about to be emptied. */
    default void beforeFlush(Database database) {}

    /** Two databases are about to exchange their keys. */
    default void beforeSwap(Database first, Database second) {}
}
