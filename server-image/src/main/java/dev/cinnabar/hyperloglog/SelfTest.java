package dev.cinnabar.hyperloglog;

import dev.cinnabar.command.Call;
import dev.cinnabar.memory.Buffer;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import java.util.SplittableRandom;

/** PFSELFTEST: checks the packing of dense registers, and the estimate's error, on made-up elements. */
final class SelfTest {
    private static final int PACKING_ROUNDS = 20;
    private static final int ELEMENTS = 1_000_000;

    /** Six standard errors. */
    private static final double TOLERANCE = 6 * 1.04 / Math.sqrt(Registers.COUNT);

    private SelfTest() {}

    static void run(Call call) {
        Buffer scratch = new Buffer(call.keyspace().allocator());
        try {
            long dense = scratch.extend(Dense.BYTES);
            checkPacking(dense);
            checkError(new Slice().point(dense, Long.BYTES));
        } finally {
            scratch.release();
        }
        call.reply().ok();
    }

    private static void checkPacking(long dense) {
        Registers unpacked = new Registers();
        for (int round = 0; round < PACKING_ROUNDS; round++) {
            int[] values = new SplittableRandom(round)
                    .ints(Registers.COUNT, 0, Registers.MAX_VALUE + 1)
                    .toArray();
            for (int i = 0; i < values.length; i++) {
                Dense.set(dense, i, values[i]);
            }
            unpacked.clear();
            Dense.mergeInto(dense, unpacked);
            for (int i = 0; i < values.length; i++) {
                if (Dense.get(dense, i) != values[i] || unpacked.get(i) != values[i]) {
                    throw new CommandException("TESTFAILED", "Register " + i + " does not hold " + values[i]);
                }
            }
        }
    }

    private static void checkError(Slice element) {
        Registers registers = new Registers();
        int checkpoint = 1;
        for (int added = 1; added <= ELEMENTS; added++) {
            Memory.putLong(element.address(), added);
            long hash = Registers.hash(element);
            registers.raise(Registers.index(hash), Registers.rank(hash));
            if (added == checkpoint) {
                long estimate = registers.estimate();
                if (Math.abs(estimate - added) > Math.ceil(TOLERANCE * added)) {
                    throw new CommandException("TESTFAILED", added + " elements were estimated as " + estimate);
                }
                checkpoint *= 10;
            }
        }
    }
}
