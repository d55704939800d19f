package dev.cinnabar.network;

import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;

/** Makes a loop take another turn. Ringing again before it has done so costs nothing. */
final class Doorbell {
    private final Executor loop;
    private final AtomicBoolean ringing = new AtomicBoolean();
    private final Runnable answer = this::silence;

    Doorbell(Executor loop) {
        this.loop = loop;
    }

    void ring() {
        if (!ringing.get() && ringing.compareAndSet(false, true)) {
            loop.execute(answer);
        }
    }

    private void silence() {
        ringing.set(false);
    }
}
