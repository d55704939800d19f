package dev.cinnabar.client;

/** Counts of connections and traffic since the start or the last reset. */
public final class ClientStatistics {
    long accepted;
    long rejected;
    long bytesIn;
    long bytesOut;
    long reads;
    long writes;
    long inputLimitDisconnections;
    long outputLimitDisconnections;

    public long accepted() {
        return accepted;
    }

    public long rejected() {
        return rejected;
    }

    public long bytesIn() {
        return bytesIn;
    }

    public long bytesOut() {
        return bytesOut;
    }

    public long reads() {
        return reads;
    }

    public long writes() {
        return writes;
    }

    public long inputLimitDisconnections() {
        return inputLimitDisconnections;
    }

    public long outputLimitDisconnections() {
        return outputLimitDisconnections;
    }

    public void reset() {
        accepted = 0;
        rejected = 0;
        bytesIn = 0;
        bytesOut = 0;
        reads = 0;
        writes = 0;
        inputLimitDisconnections = 0;
        outputLimitDisconnections = 0;
    }
}
