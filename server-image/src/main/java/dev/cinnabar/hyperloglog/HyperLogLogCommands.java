package dev.cinnabar.hyperloglog;

import static dev.cinnabar.command.Flag.ADMIN;
import static dev.cinnabar.command.Flag.DENYOOM;
import static dev.cinnabar.command.Flag.FAST;
import static dev.cinnabar.command.Flag.READONLY;
import static dev.cinnabar.command.Flag.WRITE;
import static dev.cinnabar.command.KeyUse.ACCESS;
import static dev.cinnabar.command.KeyUse.INSERT;
import static dev.cinnabar.command.KeyUse.RO;
import static dev.cinnabar.command.KeyUse.RW;

import dev.cinnabar.command.Call;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Group;
import dev.cinnabar.command.KeySpec;
import dev.cinnabar.config.Config;
import dev.cinnabar.config.EncodingSettings;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;
import java.util.StringJoiner;

/** The HyperLogLog commands. */
public final class HyperLogLogCommands {
    private static final KeyEvent PFADD = new KeyEvent("pfadd", KeyEvent.Category.STRING);

    private final Sketch sketch = new Sketch();
    private final Registers union = new Registers();

    private HyperLogLogCommands() {}

    public static void register(CommandTable table, Config config) {
        HyperLogLogCommands commands = new HyperLogLogCommands();
        config.watch(EncodingSettings.HLL_SPARSE_MAX_BYTES, commands.sketch::setMaxSparseBytes);
        CommandTable.Section group = table.group(Group.HYPERLOGLOG);
        group.declare("PFADD key [element [element ...]]", -2, "Adds elements to a HyperLogLog.")
                .flags(WRITE, DENYOOM, FAST)
                .key(RW, INSERT)
                .runs(commands::add);
        group.declare("PFCOUNT key [key ...]", -2, "Estimates the number of distinct elements in HyperLogLogs.")
                .flags(READONLY)
                .keys(KeySpec.from(1, RW, ACCESS))
                .runs(commands::count);
        group.declare("PFMERGE destkey [sourcekey [sourcekey ...]]", -2, "Merges HyperLogLogs into one.")
                .flags(WRITE, DENYOOM)
                .keys(KeySpec.at(1, RW, ACCESS, INSERT), KeySpec.from(2, RO, ACCESS))
                .runs(commands::merge);
        group.declare("PFDEBUG subcommand key", 3, "Shows or changes how a HyperLogLog is stored.")
                .flags(WRITE, DENYOOM, ADMIN)
                .keys(KeySpec.at(2, RW, ACCESS))
                .runs(commands::debug);
        group.declare("PFSELFTEST", 1, "Checks the HyperLogLog code.")
                .flags(ADMIN)
                .runs(SelfTest::run);
    }

    private void add(Call call) {
        WritableKey key = call.write(1);
        boolean changed = !sketch.open(key);
        if (changed) {
            sketch.create();
        }
        for (int i = 2; i < call.count(); i++) {
            long hash = Registers.hash(call.argument(i));
            changed |= sketch.raise(Registers.index(hash), Registers.rank(hash));
        }
        if (changed) {
            sketch.outdateEstimate();
            key.commit(PFADD);
        }
        call.reply().flag(changed);
    }

    private void count(Call call) {
        if (call.count() > 2) {
            unite(call);
            call.reply().integer(union.estimate());
            return;
        }
        WritableKey key = call.readToWrite(1);
        long estimate = sketch.open(key) ? sketch.lastEstimate() : 0;
        if (estimate < 0) {
            estimate = sketch.refreshEstimate();
            key.commit(KeyEvent.UNNAMED);
        }
        call.reply().integer(estimate);
    }

    private void merge(Call call) {
        boolean anyDense = unite(call);
        WritableKey key = call.write(1);
        if (!sketch.open(key)) {
            sketch.create();
        }
        sketch.raiseTo(union, anyDense);
        sketch.outdateEstimate();
        key.commit(PFADD);
        call.reply().ok();
    }

    /** Gathers the registers of all the keys. Returns whether any is dense. */
    private boolean unite(Call call) {
        union.clear();
        boolean anyDense = false;
        for (int i = 1; i < call.count(); i++) {
            if (sketch.open(call.readToWrite(i))) {
                anyDense |= sketch.isDense();
                sketch.mergeInto(union);
            }
        }
        return anyDense;
    }

    private void debug(Call call) {
        WritableKey key = call.write(2);
        if (!sketch.open(key)) {
            throw CommandException.err("The specified key does not exist");
        }
        Reply reply = call.reply();
        if (call.is(1, "encoding")) {
            reply.simple(sketch.isDense() ? "dense" : "sparse");
        } else if (call.is(1, "todense")) {
            reply.flag(makeDense(key));
        } else if (call.is(1, "getreg")) {
            makeDense(key);
            reply.array(Registers.COUNT);
            for (int i = 0; i < Registers.COUNT; i++) {
                reply.integer(sketch.denseRegister(i));
            }
        } else if (call.is(1, "decode")) {
            reply.bulk(decode());
        } else {
            throw CommandException.err("Unknown PFDEBUG subcommand '" + call.quote(1) + "'");
        }
    }

    private boolean makeDense(WritableKey key) {
        boolean sparse = !sketch.isDense();
        if (sparse) {
            sketch.makeDense();
            key.commit(KeyEvent.UNNAMED);
        }
        return sparse;
    }

    private String decode() {
        if (sketch.isDense()) {
            throw CommandException.err("HLL encoding is not sparse");
        }
        StringJoiner text = new StringJoiner(" ");
        Sparse runs = sketch.runs();
        while (runs.next()) {
            String zeroes = runs.size == 1 ? "z:" : "Z:";
            text.add((runs.value == 0 ? zeroes : "v:" + runs.value + ",") + runs.length);
        }
        return text.toString();
    }
}
