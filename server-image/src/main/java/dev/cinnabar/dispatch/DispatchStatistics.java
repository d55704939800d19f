package dev.cinnabar.dispatch;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/** Counts of commands and errors since the start or the last reset. */
public final class DispatchStatistics {
    /** Scripts can make up codes without end. */
    private static final int MAX_CODES = 128;

    private final Map<String, long[]> errorsByCode = new TreeMap<>();
    long commands;
    private long errors;

    public long commands() {
        return commands;
    }

    public long errors() {
        return errors;
    }

    public void forEachErrorCode(BiConsumer<String, Long> action) {
        errorsByCode.forEach((code, count) -> action.accept(code, count[0]));
    }

    public void countError(String code) {
        errors++;
        if (errorsByCode.size() < MAX_CODES || errorsByCode.containsKey(code)) {
            errorsByCode.computeIfAbsent(code, _ -> new long[1])[0]++;
        }
    }

    public void reset() {
        commands = 0;
        errors = 0;
        errorsByCode.clear();
    }
}
