package dev.cinnabar.config;

import static dev.cinnabar.config.ValueTypes.integer;
import static dev.cinnabar.config.ValueTypes.memory;
import static dev.cinnabar.config.ValueTypes.number;

/** The sizes up to which collections keep their packed forms. */
public final class EncodingSettings {
    static final Topic TOPIC = new Topic("Encodings");

    public static final Setting<Long> HASH_MAX_LISTPACK_ENTRIES = TOPIC.add(
                    "hash-max-listpack-entries", number(0), "512")
            .alias("hash-max-ziplist-entries")
            .full("Most fields of a packed hash.");

    public static final Setting<Long> HASH_MAX_LISTPACK_VALUE = TOPIC.add("hash-max-listpack-value", memory(0), "64")
            .alias("hash-max-ziplist-value")
            .full("Longest field or value of a packed hash.");

    public static final Setting<Integer> LIST_MAX_LISTPACK_SIZE = TOPIC.add(
                    "list-max-listpack-size", integer(Integer.MIN_VALUE), "-2")
            .alias("list-max-ziplist-size")
            .full("Most elements in a packed list or in a chunk of a longer one; -1 to -5 mean 4 to 64 KiB.");

    public static final Setting<Integer> LIST_COMPRESS_DEPTH =
            TOPIC.add("list-compress-depth", integer(0), "0").noMeaning("Lists are never compressed.");

    public static final Setting<Long> SET_MAX_INTSET_ENTRIES =
            TOPIC.add("set-max-intset-entries", number(0), "512").full("Most members of a packed set of integers.");

    public static final Setting<Long> SET_MAX_LISTPACK_ENTRIES =
            TOPIC.add("set-max-listpack-entries", number(0), "128").full("Most members of any other packed set.");

    public static final Setting<Long> SET_MAX_LISTPACK_VALUE =
            TOPIC.add("set-max-listpack-value", number(0), "64").full("Longest member of a packed set.");

    public static final Setting<Long> ZSET_MAX_LISTPACK_ENTRIES = TOPIC.add(
                    "zset-max-listpack-entries", number(0), "128")
            .alias("zset-max-ziplist-entries")
            .full("Most members of a packed sorted set.");

    public static final Setting<Long> ZSET_MAX_LISTPACK_VALUE = TOPIC.add("zset-max-listpack-value", memory(0), "64")
            .alias("zset-max-ziplist-value")
            .full("Longest member of a packed sorted set.");

    public static final Setting<Long> HLL_SPARSE_MAX_BYTES =
            TOPIC.add("hll-sparse-max-bytes", memory(0), "3000").full("Largest sparse HyperLogLog.");

    public static final Setting<Long> STREAM_NODE_MAX_BYTES = TOPIC.add("stream-node-max-bytes", memory(0), "4096")
            .full("Most bytes in a node of a stream; 0 means no limit.");

    public static final Setting<Long> STREAM_NODE_MAX_ENTRIES = TOPIC.add("stream-node-max-entries", number(0), "100")
            .full("Most entries in a node of a stream; 0 means no limit.");

    private EncodingSettings() {}
}
