package dev.cinnabar.dispatch;

import dev.cinnabar.client.Client;
import dev.cinnabar.client.RoomMaker;

/** The gate for memory, which engages by itself. */
public interface MemoryGate extends Gate, RoomMaker {
    /** Whether memory is short, or would be after storing a request of this size. */
    boolean isEngaged(long requestBytes);

    /** Evicts as for a command that adds so much data, and throws the OOM error if that is not enough. */
    void requireRoom(long bytes, Client asking);
}
