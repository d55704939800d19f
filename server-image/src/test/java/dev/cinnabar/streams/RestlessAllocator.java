package dev.cinnabar.streams;

import dev.cinnabar.memory.Allocator;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.function.LongConsumer;

/** Makes the checking allocator move every block that it is asked to relocate, and notes their sizes. */
final class RestlessAllocator {
    private RestlessAllocator() {}

    static Allocator create(LongConsumer movedFootprints) {
        Allocator checking = Allocator.create();
        return (Allocator) Proxy.newProxyInstance(
                Allocator.class.getClassLoader(), new Class<?>[] {Allocator.class}, (_, method, arguments) -> {
                    if (method.getName().equals("relocate")) {
                        long size = (long) arguments[1];
                        movedFootprints.accept(Allocator.footprint(size));
                        return checking.reallocate((long) arguments[0], size, size);
                    }
                    try {
                        return method.invoke(checking, arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                });
    }
}
