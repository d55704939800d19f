package dev.cinnabar.upkeep;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/**
 * Background work on the data thread. Ticks come {@code hz} times a second. A chore may be long, so it runs in slices of
 * half a millisecond, with pauses that leave three quarters of the thread's time to clients.
 */
public final class Upkeep {
    private static final long SLICE_NANOS = 500_000;
    private static final long PAUSE_NANOS = 3 * SLICE_NANOS;

    /** Work that can stop every few microseconds. */
    public interface Chore {
        /** Does a little. Returns false if there is nothing more to do until the next tick. */
        boolean step();
    }

    private final Clock clock;
    private final Timer timer;
    private final List<Runnable> tickTasks = new ArrayList<>();
    private final List<Chore> chores = new ArrayList<>();
    private final ArrayDeque<Chore> unfinished = new ArrayDeque<>();
    private final Runnable tickTask = this::tick;
    private final Runnable sliceTask = this::slice;

    private int ticksPerSecond = 10;
    private boolean sliceScheduled;
    private boolean paused;

    public Upkeep(Clock clock, Timer timer) {
        this.clock = clock;
        this.timer = timer;
    }

    public void setTicksPerSecond(int ticksPerSecond) {
        this.ticksPerSecond = ticksPerSecond;
    }

    /** For tests: while paused, a tick does nothing. */
    public void setPaused(boolean paused) {
        this.paused = paused;
    }

    public void everyTick(Runnable task) {
        tickTasks.add(task);
    }

    public void everySecond(Runnable task) {
        everyTick(new Runnable() {
            private long lastNanos = clock.nanos();

            @Override
            public void run() {
                if (clock.nanos() - lastNanos >= 1_000_000_000) {
                    lastNanos = clock.nanos();
                    task.run();
                }
            }
        });
    }

    /** Adds a chore, which is started at every tick. */
    public void add(Chore chore) {
        chores.add(chore);
    }

    /** Starts a chore without waiting for the next tick. */
    public void wake(Chore chore) {
        if (!unfinished.contains(chore)) {
            unfinished.add(chore);
        }
        scheduleSlice(0);
    }

    public void start() {
        timer.schedule(tickTask, 1_000_000_000 / ticksPerSecond);
    }

    /** Drops all work. */
    public void stop() {
        tickTasks.clear();
        chores.clear();
        unfinished.clear();
    }

    private void tick() {
        start();
        clock.synchronize();
        if (!paused) {
            tickTasks.forEach(Runnable::run);
            chores.forEach(this::wake);
        }
    }

    private void slice() {
        sliceScheduled = false;
        long deadline = clock.tick() + SLICE_NANOS;
        while (!unfinished.isEmpty() && clock.tick() < deadline) {
            Chore chore = unfinished.removeFirst();
            if (chore.step() && !unfinished.contains(chore)) {
                unfinished.add(chore);
            }
        }
        if (!unfinished.isEmpty()) {
            scheduleSlice(PAUSE_NANOS);
        }
    }

    private void scheduleSlice(long delayNanos) {
        if (!sliceScheduled) {
            sliceScheduled = true;
            timer.schedule(sliceTask, delayNanos);
        }
    }
}
