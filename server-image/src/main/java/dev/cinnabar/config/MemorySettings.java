package dev.cinnabar.config;

import static dev.cinnabar.config.ValueTypes.bool;
import static dev.cinnabar.config.ValueTypes.enumeration;
import static dev.cinnabar.config.ValueTypes.integer;
import static dev.cinnabar.config.ValueTypes.memory;
import static dev.cinnabar.config.ValueTypes.number;

/** Memory limits, eviction, expiry and freeing. */
public final class MemorySettings {
    static final Topic TOPIC = new Topic("Memory");

    public static final Setting<Long> MAXMEMORY =
            TOPIC.add("maxmemory", memory(0), "0").full("Bytes of data at which eviction starts; 0 means no limit.");

    public static final Setting<Long> MAXMEMORY_RESIDENT = TOPIC.add("maxmemory-resident", memory(0), "0")
            .full("Ceiling on all off-heap memory, fragmentation and buffers included; 0 means none.");

    public static final Setting<Long> SCRIPT_MEMORY_LIMIT = TOPIC.add("script-memory-limit", memory(0), "0")
            .full("Bytes of Java heap that a Lua script may hold; 0 derives it from the size of the heap.");

    public static final Setting<EvictionPolicy> MAXMEMORY_POLICY = TOPIC.add(
                    "maxmemory-policy", enumeration(EvictionPolicy.class), "noeviction")
            .full("Which keys are evicted.");

    public static final Setting<Integer> MAXMEMORY_SAMPLES =
            TOPIC.add("maxmemory-samples", integer(1, 64), "5").full("Keys compared for each eviction.");

    public static final Setting<Integer> MAXMEMORY_EVICTION_TENACITY = TOPIC.add(
                    "maxmemory-eviction-tenacity", integer(0, 100), "10")
            .full("How long eviction may delay a command; 100 means without limit.");

    public static final Setting<Integer> LFU_LOG_FACTOR =
            TOPIC.add("lfu-log-factor", integer(0), "10").full("How slowly a key's frequency counter rises.");

    public static final Setting<Integer> LFU_DECAY_TIME = TOPIC.add("lfu-decay-time", integer(0), "1")
            .full("Idle minutes that lower a frequency counter by one; 0 means never.");

    public static final Setting<Integer> ACTIVE_EXPIRE_EFFORT = TOPIC.add("active-expire-effort", integer(1, 10), "1")
            .full("How hard the background cycle looks for expired keys.");

    public static final Setting<Boolean> LAZYFREE_LAZY_USER_FLUSH = TOPIC.add("lazyfree-lazy-user-flush", bool(), "no")
            .full("Makes ASYNC the default of FLUSHDB and FLUSHALL.");

    public static final Setting<Boolean> LAZYFREE_LAZY_USER_DEL =
            TOPIC.add("lazyfree-lazy-user-del", bool(), "no").full("Frees in the background after DEL.");

    public static final Setting<Boolean> LAZYFREE_LAZY_EVICTION =
            TOPIC.add("lazyfree-lazy-eviction", bool(), "no").full("Frees evicted values in the background.");

    public static final Setting<Boolean> LAZYFREE_LAZY_EXPIRE =
            TOPIC.add("lazyfree-lazy-expire", bool(), "no").full("Frees expired values in the background.");

    public static final Setting<Boolean> LAZYFREE_LAZY_SERVER_DEL =
            TOPIC.add("lazyfree-lazy-server-del", bool(), "no").full("Frees overwritten values in the background.");

    public static final Setting<Boolean> ACTIVEDEFRAG =
            TOPIC.add("activedefrag", bool(), "no").full("Defragments in the background.");

    public static final Setting<Long> ACTIVE_DEFRAG_IGNORE_BYTES = TOPIC.add(
                    "active-defrag-ignore-bytes", memory(1), "104857600")
            .full("Wasted bytes below which nothing is defragmented.");

    public static final Setting<Integer> ACTIVE_DEFRAG_THRESHOLD_LOWER = TOPIC.add(
                    "active-defrag-threshold-lower", integer(0, 1000), "10")
            .full("Percent of waste at which defragmentation starts.");

    public static final Setting<Integer> ACTIVE_DEFRAG_THRESHOLD_UPPER = TOPIC.add(
                    "active-defrag-threshold-upper", integer(0, 1000), "100")
            .noMeaning("Compaction has fixed slices, and at most a quarter of the CPU.");

    public static final Setting<Integer> ACTIVE_DEFRAG_CYCLE_MIN = TOPIC.add(
                    "active-defrag-cycle-min", integer(1, 99), "1")
            .noMeaning("Compaction has fixed slices, and at most a quarter of the CPU.");

    public static final Setting<Integer> ACTIVE_DEFRAG_CYCLE_MAX = TOPIC.add(
                    "active-defrag-cycle-max", integer(1, 99), "25")
            .noMeaning("Compaction has fixed slices, and at most a quarter of the CPU.");

    public static final Setting<Integer> ACTIVE_DEFRAG_CYCLE_US = TOPIC.add(
                    "active-defrag-cycle-us", integer(0, 100_000), "500")
            .noMeaning("Compaction has fixed slices, and at most a quarter of the CPU.");

    public static final Setting<Long> ACTIVE_DEFRAG_MAX_SCAN_FIELDS = TOPIC.add(
                    "active-defrag-max-scan-fields", number(1), "1000")
            .noMeaning("Compaction has fixed slices, and at most a quarter of the CPU.");

    private MemorySettings() {}
}
