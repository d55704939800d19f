package dev.cinnabar.operator.api;

/** The labels that users may select by. */
public final class Labels {
    /** The name of the cache, on everything that belongs to it. */
    public static final String CACHE = "cinnabar.dev/cache";

    /** The number of a data pod's shard, from 0. */
    public static final String SHARD = "cinnabar.dev/shard";

    /** What a pod's instance does now. */
    public static final String ROLE = "cinnabar.dev/role";

    public static final String PRIMARY = "primary";
    public static final String REPLICA = "replica";

    private Labels() {}
}
