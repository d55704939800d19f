package dev.cinnabar.upkeep;

import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Times a kind of work, but only while someone listens: otherwise it does not read the clock. */
public final class Stopwatch {
    private final Clock clock;
    private @Nullable LongConsumer listener;
    private long startNanos;

    public Stopwatch(Clock clock) {
        this.clock = clock;
    }

    /** Sets who is told each duration, in nanoseconds. */
    public void setListener(@Nullable LongConsumer listener) {
        this.listener = listener;
    }

    public void start() {
        if (listener != null) {
            startNanos = clock.tick();
        }
    }

    public void stop() {
        if (listener != null) {
            listener.accept(clock.tick() - startNanos);
        }
    }

    /** A chore whose every step is timed. */
    public Upkeep.Chore timing(Upkeep.Chore chore) {
        return () -> {
            start();
            boolean more = chore.step();
            stop();
            return more;
        };
    }
}
