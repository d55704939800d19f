package dev.cinnabar.upkeep;

/** Runs a task on the data thread after a delay, between commands. */
public interface Timer {
    void schedule(Runnable task, long delayNanos);
}
