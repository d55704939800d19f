package dev.cinnabar.client;

/** Frees memory under {@code maxmemory-resident}. It may evict and move keys, so it is never called inside a command. */
public interface RoomMaker {
    /** Returns whether so many bytes are free now. It closes other clients if it must, but never {@code asking}. */
    boolean makeRoom(long bytes, Client asking);
}
