package dev.cinnabar.lists;

/** How large a packed list or one chunk may get: the meaning of {@code list-max-listpack-size}. */
final class RunLimit {
    /** Redis counts a listpack's header and end mark against the limit. */
    private static final int FRAME_BYTES = 7;

    private static final int LEAST_BYTES = 4096;
    private static final int BYTES_WHEN_COUNTED = 8192;

    private int maxCount;
    private int maxBytes;

    void set(int setting) {
        maxCount = setting < 0 ? Integer.MAX_VALUE : Math.max(1, setting);
        maxBytes = setting < 0 ? LEAST_BYTES << (-1 - Math.max(-5, setting)) : BYTES_WHEN_COUNTED;
    }

    int maxBytes() {
        return maxBytes;
    }

    boolean allows(long count, long bytes) {
        return count <= maxCount && bytes + FRAME_BYTES <= maxBytes;
    }

    /** Whether a chunked list should be packed again. The gap to {@link #allows} keeps it from going to and fro. */
    boolean isHalfEmpty(long count, long bytes) {
        return maxCount == Integer.MAX_VALUE
                ? bytes + FRAME_BYTES <= maxBytes / 2
                : count <= maxCount / 2 && allows(count, bytes);
    }
}
