package dev.cinnabar.streams;

import static dev.cinnabar.command.Flag.BLOCKING;
import static dev.cinnabar.command.Flag.DENYOOM;
import static dev.cinnabar.command.Flag.FAST;
import static dev.cinnabar.command.Flag.READONLY;
import static dev.cinnabar.command.Flag.WRITE;
import static dev.cinnabar.command.KeyUse.ACCESS;
import static dev.cinnabar.command.KeyUse.DELETE;
import static dev.cinnabar.command.KeyUse.INSERT;
import static dev.cinnabar.command.KeyUse.RO;
import static dev.cinnabar.command.KeyUse.RW;
import static dev.cinnabar.command.KeyUse.UPDATE;

import dev.cinnabar.blocking.Blocking;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Group;
import dev.cinnabar.command.KeySpec;
import dev.cinnabar.command.KeyUse;
import dev.cinnabar.config.Config;
import dev.cinnabar.config.EncodingSettings;
import dev.cinnabar.memory.Allocator;
import java.util.Set;

/** Declares the stream commands. */
public final class StreamCommands {
    private static final String VARIES = "nondeterministic_output";
    private static final String TRIM = "<MAXLEN|MINID> [=|~] threshold [LIMIT count]";
    private static final String READ = "[COUNT count] [BLOCK milliseconds]";
    private static final String STREAMS = "STREAMS key [key ...] id [id ...]";
    private static final Set<KeyUse> READ_USES = KeySpec.uses(RO, ACCESS);

    private StreamCommands() {}

    public static void register(CommandTable table, Allocator allocator, Config config, Blocking blocking) {
        Appender appender = new Appender(allocator);
        config.watch(EncodingSettings.STREAM_NODE_MAX_BYTES, appender::setMaxBytes);
        config.watch(EncodingSettings.STREAM_NODE_MAX_ENTRIES, appender::setMaxEntries);
        CommandTable.Section group = table.group(Group.STREAM);
        writing(group, new Writing(allocator, appender));
        ranges(group, new Ranges(allocator));
        reading(group, new Reading(allocator, blocking), new GroupReading(allocator, blocking));
        pending(group, new Acknowledging(allocator), new Claiming(allocator));
        groups(table.container(Group.STREAM, "XGROUP", "Manages consumer groups."), new GroupAdministration(allocator));
        inspection(table.container(Group.STREAM, "XINFO", "Describes a stream."), new Inspection(allocator));
    }

    private static void writing(CommandTable.Section group, Writing writing) {
        group.declare(
                        "XADD key [NOMKSTREAM] [" + TRIM + "] <*|id> field value [field value ...]",
                        -5,
                        "Appends an entry to a stream.")
                .flags(WRITE, DENYOOM, FAST)
                .key(RW, UPDATE)
                .tips(VARIES)
                .runs(writing::xadd);
        group.declare("XTRIM key " + TRIM, -4, "Removes a stream's oldest entries.")
                .flags(WRITE)
                .key(RW, DELETE)
                .tips(VARIES)
                .runs(writing::xtrim);
        group.declare("XDEL key id [id ...]", -3, "Removes entries from a stream.")
                .flags(WRITE, FAST)
                .key(RW, DELETE)
                .runs(writing::xdel);
        group.declare(
                        "XSETID key last-id [ENTRIESADDED entries-added] [MAXDELETEDID max-deleted-id]",
                        -3,
                        "Sets a stream's last ID and counters.")
                .flags(WRITE, DENYOOM, FAST)
                .key(RW, UPDATE)
                .runs(writing::xsetid);
    }

    private static void ranges(CommandTable.Section group, Ranges ranges) {
        group.declare("XLEN key", 2, "Returns the number of a stream's entries.")
                .flags(READONLY, FAST)
                .key(RO)
                .runs(ranges::xlen);
        group.declare("XRANGE key start end [COUNT count]", -4, "Returns the entries between two IDs.")
                .flags(READONLY)
                .key(RO, ACCESS)
                .runs(ranges::xrange);
        group.declare("XREVRANGE key end start [COUNT count]", -4, "Returns the entries between two IDs, newest first.")
                .flags(READONLY)
                .key(RO, ACCESS)
                .runs(ranges::xrevrange);
    }

    private static void reading(CommandTable.Section group, Reading reading, GroupReading groupReading) {
        KeySpec.Finder finder = (request, visitor) -> ReadOptions.findKeys(request, visitor, READ_USES);
        group.declare("XREAD " + READ + " " + STREAMS, -4, "Returns the entries after given IDs, or waits for some.")
                .flags(READONLY, BLOCKING)
                .keys(streamKeys(1))
                .findingKeysBy(finder)
                .runs(reading::xread);
        group.declare(
                        "XREADGROUP GROUP group consumer " + READ + " [NOACK] " + STREAMS,
                        -7,
                        "Delivers new or pending entries to a consumer, or waits for some.")
                .flags(WRITE, BLOCKING)
                .keys(streamKeys(4))
                .findingKeysBy(finder)
                .runs(groupReading::xreadgroup);
    }

    private static void pending(CommandTable.Section group, Acknowledging acknowledging, Claiming claiming) {
        group.declare("XACK key group id [id ...]", -4, "Marks pending entries as done.")
                .flags(WRITE, FAST)
                .key(RW, UPDATE)
                .runs(acknowledging::xack);
        group.declare(
                        "XPENDING key group [[IDLE min-idle-time] start end count [consumer]]",
                        -3,
                        "Sums up or lists a group's pending entries.")
                .flags(READONLY)
                .key(RO, ACCESS)
                .tips(VARIES)
                .runs(acknowledging::xpending);
        group.declare(
                        "XCLAIM key group consumer min-idle-time id [id ...] [IDLE ms] [TIME unix-time-milliseconds]"
                                + " [RETRYCOUNT count] [FORCE] [JUSTID] [LASTID lastid]",
                        -6,
                        "Hands pending entries to a consumer.")
                .flags(WRITE, FAST)
                .key(RW, UPDATE)
                .tips(VARIES)
                .runs(claiming::xclaim);
        group.declare(
                        "XAUTOCLAIM key group consumer min-idle-time start [COUNT count] [JUSTID]",
                        -6,
                        "Finds idle pending entries and hands them to a consumer.")
                .flags(WRITE, FAST)
                .key(RW, DELETE)
                .tips(VARIES)
                .runs(claiming::xautoclaim);
    }

    private static void groups(CommandTable.Section xgroup, GroupAdministration administration) {
        xgroup.declare("CREATE key group <id|$> [MKSTREAM] [ENTRIESREAD entries-read]", -5, "Creates a group.")
                .flags(WRITE, DENYOOM)
                .key(RW, INSERT)
                .runs(administration::create);
        xgroup.declare("SETID key group <id|$> [ENTRIESREAD entries-read]", -5, "Sets a group's last delivered ID.")
                .flags(WRITE)
                .key(RW, UPDATE)
                .runs(administration::setId);
        xgroup.declare("DESTROY key group", 4, "Removes a group.")
                .flags(WRITE)
                .key(RW, DELETE)
                .runs(administration::destroy);
        xgroup.declare("CREATECONSUMER key group consumer", 5, "Adds a consumer to a group.")
                .flags(WRITE, DENYOOM)
                .key(RW, INSERT)
                .runs(administration::createConsumer);
        xgroup.declare("DELCONSUMER key group consumer", 5, "Removes a consumer with its pending entries.")
                .flags(WRITE)
                .key(RW, DELETE)
                .runs(administration::deleteConsumer);
    }

    private static void inspection(CommandTable.Section xinfo, Inspection inspection) {
        xinfo.declare("STREAM key [FULL [COUNT count]]", -3, "Describes a stream.")
                .flags(READONLY)
                .key(RO, ACCESS)
                .runs(inspection::stream);
        xinfo.declare("GROUPS key", 3, "Describes a stream's groups.")
                .flags(READONLY)
                .key(RO, ACCESS)
                .runs(inspection::groups);
        xinfo.declare("CONSUMERS key group", 4, "Describes a group's consumers.")
                .flags(READONLY)
                .key(RO, ACCESS)
                .tips(VARIES)
                .runs(inspection::consumers);
    }

    /** The first half of the arguments after STREAMS. */
    private static KeySpec streamKeys(int searchFrom) {
        return new KeySpec(new KeySpec.AfterKeyword("streams", searchFrom), new KeySpec.Range(-1, 1, 2), READ_USES);
    }
}
