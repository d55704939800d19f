package dev.cinnabar.dispatch;

import dev.cinnabar.client.Client;
import dev.cinnabar.client.RoomMaker;

/** The gate for memory, which engages by itself. */
public interface MemoryGate extends Gate, RoomMaker {
    /** Whether memory is short, or would be after storing a request of this size. */
    boolean isEngaged(long requestBytes);

    /** Whether a command that adds data would have been refused in place of the running one. */
    boolean isFull();

    /** Whether a command that runs others has nearly used up the margin below the ceiling. */
    boolean isAtCeiling();

    /** Whether so many bytes would fit beside a client's buffers if all else were freed. */
    boolean couldFit(long bytes, Client asking);

    /** While frozen, nothing is evicted or moved and no client is closed. */
    void setFrozen(boolean frozen);

    /** Evicts as for a command that adds so much data, and throws the OOM error if that is not enough. */
    void requireRoom(long bytes, Client asking);
}
