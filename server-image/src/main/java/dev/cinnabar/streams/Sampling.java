package dev.cinnabar.streams;

/** Estimates a footprint from that of the first few parts. */
final class Sampling {
    private Sampling() {}

    /** How many of the parts to weigh; 0 samples mean all. */
    static int size(long samples, int parts) {
        return samples == 0 ? parts : (int) Math.min(samples, parts);
    }

    static long total(long bytesSeen, long partsSeen, long parts) {
        return partsSeen == parts ? bytesSeen : bytesSeen / partsSeen * parts;
    }
}
