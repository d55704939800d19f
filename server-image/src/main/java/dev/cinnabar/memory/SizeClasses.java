package dev.cinnabar.memory;

import java.util.stream.IntStream;

/**
 * The sizes to which small blocks are rounded: steps of 8 bytes up to 128, then eight steps for each doubling, so that
 * rounding costs 6% on average.
 */
final class SizeClasses {
    static final int LARGEST = 32 * 1024;

    private static final int[] SIZES = sizes();
    private static final byte[] CLASS_BY_EIGHTHS = classes();

    static final int COUNT = SIZES.length;

    private SizeClasses() {}

    static int of(long size) {
        return CLASS_BY_EIGHTHS[(int) (size + 7) >> 3];
    }

    static int size(int sizeClass) {
        return SIZES[sizeClass];
    }

    private static int[] sizes() {
        return IntStream.iterate(
                        8, size -> size <= LARGEST, size -> size + Math.max(8, Integer.highestOneBit(size) / 8))
                .map(SizeClasses::fillSlab)
                .distinct()
                .toArray();
    }

    /** Stretches a large class over the tail of the slab that it would leave unused. */
    private static int fillSlab(int size) {
        return size <= 4096 ? size : (Slab.BYTES / (Slab.BYTES / size)) & -64;
    }

    private static byte[] classes() {
        byte[] classes = new byte[LARGEST / 8 + 1];
        byte sizeClass = 0;
        for (int eighths = 0; eighths < classes.length; eighths++) {
            if (eighths * 8 > SIZES[sizeClass]) {
                sizeClass++;
            }
            classes[eighths] = sizeClass;
        }
        return classes;
    }
}
