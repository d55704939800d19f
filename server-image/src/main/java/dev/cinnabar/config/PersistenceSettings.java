package dev.cinnabar.config;

import static dev.cinnabar.config.ValueTypes.bool;
import static dev.cinnabar.config.ValueTypes.choice;
import static dev.cinnabar.config.ValueTypes.fileName;
import static dev.cinnabar.config.ValueTypes.integer;
import static dev.cinnabar.config.ValueTypes.memory;

import java.util.List;

/** Snapshots and the append-only log. */
public final class PersistenceSettings {
    static final Topic TOPIC = new Topic("Persistence");

    public static final Setting<List<SaveRule>> SAVE = TOPIC.add("save", new SaveRule.ListType(), "")
            .warning("Cinnabar writes no snapshots, so ALL DATA IS LOST when it stops.")
            .dormant("When to take snapshots, as pairs of seconds and changes.");

    public static final Setting<String> DBFILENAME =
            TOPIC.add("dbfilename", fileName(), "dump.rdb").guarded().dormant("Name of the snapshot file.");

    public static final Setting<Boolean> STOP_WRITES_ON_BGSAVE_ERROR =
            TOPIC.add("stop-writes-on-bgsave-error", bool(), "yes").dormant("Refuses writes after a failed snapshot.");

    public static final Setting<Boolean> RDBCOMPRESSION =
            TOPIC.add("rdbcompression", bool(), "yes").dormant("Compresses strings in snapshots.");

    public static final Setting<Boolean> RDBCHECKSUM =
            TOPIC.add("rdbchecksum", bool(), "yes").restart().dormant("Writes and checks the checksum of snapshots.");

    public static final Setting<Boolean> RDB_DEL_SYNC_FILES =
            TOPIC.add("rdb-del-sync-files", bool(), "no").dormant("Deletes snapshots made only for replication.");

    public static final Setting<Boolean> RDB_SAVE_INCREMENTAL_FSYNC = TOPIC.add(
                    "rdb-save-incremental-fsync", bool(), "yes")
            .dormant("Syncs a snapshot to disk as it is written.");

    public static final Setting<String> RDB_VERSION_CHECK = TOPIC.add(
                    "rdb-version-check", choice("strict", "relaxed"), "strict")
            .dormant("Whether snapshots of unknown versions are tried.");

    public static final Setting<Boolean> APPENDONLY =
            TOPIC.add("appendonly", bool(), "no").defaultOnly("Logs every write to disk.");

    public static final Setting<String> APPENDFILENAME = TOPIC.add("appendfilename", fileName(), "appendonly.aof")
            .restart()
            .dormant("Start of the names of log files.");

    public static final Setting<String> APPENDDIRNAME =
            TOPIC.add("appenddirname", fileName(), "appendonlydir").restart().dormant("Folder of the log files.");

    public static final Setting<String> APPENDFSYNC = TOPIC.add(
                    "appendfsync", choice("everysec", "always", "no"), "everysec")
            .dormant("How often the log is synced to disk.");

    public static final Setting<Boolean> NO_APPENDFSYNC_ON_REWRITE = TOPIC.add(
                    "no-appendfsync-on-rewrite", bool(), "no")
            .dormant("Skips syncing the log during a snapshot or rewrite.");

    public static final Setting<Integer> AUTO_AOF_REWRITE_PERCENTAGE = TOPIC.add(
                    "auto-aof-rewrite-percentage", integer(0), "100")
            .dormant("Growth that starts a rewrite of the log; 0 means never.");

    public static final Setting<Long> AUTO_AOF_REWRITE_MIN_SIZE = TOPIC.add(
                    "auto-aof-rewrite-min-size", memory(0), "67108864")
            .dormant("Smallest log that is rewritten automatically.");

    public static final Setting<Boolean> AOF_LOAD_TRUNCATED =
            TOPIC.add("aof-load-truncated", bool(), "yes").dormant("Loads a log whose last command is cut off.");

    public static final Setting<Boolean> AOF_USE_RDB_PREAMBLE =
            TOPIC.add("aof-use-rdb-preamble", bool(), "yes").dormant("Starts a rewritten log with a snapshot.");

    public static final Setting<Boolean> AOF_TIMESTAMP_ENABLED =
            TOPIC.add("aof-timestamp-enabled", bool(), "no").dormant("Writes times into the log.");

    public static final Setting<Boolean> AOF_REWRITE_INCREMENTAL_FSYNC = TOPIC.add(
                    "aof-rewrite-incremental-fsync", bool(), "yes")
            .dormant("Syncs a rewritten log to disk as it is written.");

    public static final Setting<Boolean> AOF_DISABLE_AUTO_GC =
            TOPIC.add("aof-disable-auto-gc", bool(), "no").dormant("Keeps log files that a rewrite has replaced.");

    private PersistenceSettings() {}
}
