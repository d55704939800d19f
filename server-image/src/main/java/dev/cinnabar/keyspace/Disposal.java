package dev.cinnabar.keyspace;

/** When the memory of removed data is freed. The data is gone at once either way. */
public enum Disposal {
    NOW,
    /** In short slices between commands, if there is much of it. */
    LAZILY;

    public static Disposal of(boolean lazily) {
        return lazily ? LAZILY : NOW;
    }
}
