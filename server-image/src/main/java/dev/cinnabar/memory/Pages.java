package dev.cinnabar.memory;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/** The system calls for address space, on Linux and macOS. A page takes memory only once it is written. */
final class Pages {
    private static final boolean LINUX = System.getProperty("os.name").equals("Linux");

    private static final int READ_WRITE = 0x3;
    private static final int PRIVATE_ANONYMOUS_UNRESERVED = LINUX ? 0x4022 : 0x1042;
    private static final int FIXED = 0x10;
    private static final int DONT_NEED = 4;
    private static final int NO_HUGE_PAGES = 15;

    // All calls go through one signature, since each new signature costs start-up time and metaspace. Arguments are
    // passed in registers, where a function ignores those that it does not take.
    private static final MethodHandle CALL = link();
    private static final MemorySegment MMAP = function("mmap");
    private static final MemorySegment MUNMAP = function("munmap");
    private static final MemorySegment MADVISE = function("madvise");

    private static final long PAGE_BYTES = (int) call(function("getpagesize"), 0, 0, 0, 0);

    private Pages() {}

    static long roundUp(long bytes) {
        return (bytes + PAGE_BYTES - 1) & -PAGE_BYTES;
    }

    /** Reserves address space that is aligned to its own size, a power of two. */
    static long reserve(long bytes) {
        long start = call(MMAP, 0, 2 * bytes, READ_WRITE, PRIVATE_ANONYMOUS_UNRESERVED);
        if (start == -1) {
            throw new OutOfMemoryError("the system refused " + 2 * bytes + " bytes of address space");
        }
        long aligned = (start + bytes - 1) & -bytes;
        if (aligned > start) {
            unreserve(start, aligned - start);
        }
        unreserve(aligned + bytes, start + bytes - aligned);
        if (LINUX) {
            // A huge page would make memory resident that nobody has counted.
            call(MADVISE, aligned, bytes, NO_HUGE_PAGES, 0);
        }
        return aligned;
    }

    static void unreserve(long address, long bytes) {
        call(MUNMAP, address, bytes, 0, 0);
    }

    /** Gives the memory behind whole pages back, and keeps their addresses. */
    static void release(long address, long bytes) {
        if (LINUX) {
            call(MADVISE, address, bytes, DONT_NEED, 0);
        } else {
            call(MMAP, address, bytes, READ_WRITE, PRIVATE_ANONYMOUS_UNRESERVED | FIXED);
        }
    }

    private static long call(MemorySegment function, long address, long bytes, int mode, int flags) {
        try {
            return (long) CALL.invokeExact(function, address, bytes, mode, flags, -1, 0L);
        } catch (Throwable e) {
            throw new IllegalStateException("a system call could not be made", e);
        }
    }

    @SuppressWarnings("restricted")
    private static MethodHandle link() {
        return Linker.nativeLinker()
                .downcallHandle(FunctionDescriptor.of(
                        JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_INT, JAVA_INT, JAVA_INT, JAVA_LONG));
    }

    private static MemorySegment function(String name) {
        return Linker.nativeLinker().defaultLookup().findOrThrow(name);
    }
}
