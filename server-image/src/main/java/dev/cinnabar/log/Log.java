package dev.cinnabar.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cinnabar.config.LogLevel;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Writes lines in Redis's layout, to a file or to standard output. A thread of its own does the writing, so a slow disk
 * or a full pipe never stalls a client; when that thread falls behind, lines are dropped and counted.
 */
public final class Log implements AutoCloseable {
    private static final int QUEUED_LINES = 1024;
    private static final int MAX_MESSAGE_LENGTH = 8192;

    private record Line(Instant time, char mark, String message) {}

    private static final Line END = new Line(Instant.EPOCH, ' ', "");

    private final @Nullable Path file;
    private final BlockingQueue<Line> queue = new ArrayBlockingQueue<>(QUEUED_LINES);
    private final AtomicLong dropped = new AtomicLong();
    private final Thread writer;
    private volatile LogLevel level = LogLevel.NOTICE;

    /** A log to a file, which must be writable, or with null to standard output. */
    public Log(@Nullable Path file) throws IOException {
        this.file = file;
        if (file != null) {
            new FileOutputStream(file.toFile(), true).close();
        }
        writer = Thread.ofPlatform().name("cinnabar-log").daemon().start(this::drain);
    }

    public void setLevel(LogLevel level) {
        this.level = level;
    }

    public void debug(String message) {
        add(LogLevel.DEBUG, '.', oneLine(message));
    }

    public void verbose(String message) {
        add(LogLevel.VERBOSE, '-', oneLine(message));
    }

    public void notice(String message) {
        add(LogLevel.NOTICE, '*', oneLine(message));
    }

    public void warning(String message) {
        add(LogLevel.WARNING, '#', oneLine(message));
    }

    public void warning(String message, Throwable cause) {
        StringWriter trace = new StringWriter();
        cause.printStackTrace(new PrintWriter(trace));
        add(LogLevel.WARNING, '#', oneLine(message) + "\n" + trace.toString().stripTrailing());
    }

    /** Waits a moment for the queued lines to be written. */
    @Override
    public void close() {
        try {
            if (queue.offer(END, 1, TimeUnit.SECONDS)) {
                writer.join(2000);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** A message may quote a client, who must not be able to forge a line. */
    private static String oneLine(String message) {
        return message.replaceAll("\\p{Cntrl}", " ");
    }

    private void add(LogLevel importance, char mark, String message) {
        String bounded = message.substring(0, Math.min(message.length(), MAX_MESSAGE_LENGTH));
        if (importance.compareTo(level) >= 0 && !queue.offer(new Line(Instant.now(), mark, bounded))) {
            dropped.incrementAndGet();
        }
    }

    private void drain() {
        DateTimeFormatter times = DateTimeFormatter.ofPattern("dd LLL yyyy HH:mm:ss.SSS", Locale.US);
        try {
            for (Line line = queue.take(); !line.equals(END); line = queue.take()) {
                String prefix = ProcessHandle.current().pid() + ":M "
                        + times.format(LocalDateTime.ofInstant(line.time(), ZoneId.systemDefault()));
                write(prefix + " " + line.mark() + " " + line.message() + "\n");
                long lost = dropped.getAndSet(0);
                if (lost > 0) {
                    write(prefix + " # " + lost + " log lines were dropped\n");
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** The file is opened for each line, so that it can be rotated without telling the server. */
    private void write(String text) {
        if (file == null) {
            System.out.print(text);
            return;
        }
        try (OutputStream out = new FileOutputStream(file.toFile(), true)) {
            out.write(text.getBytes(UTF_8));
        } catch (IOException e) {
            System.err.print("cannot write to " + file + " (" + e.getMessage() + "): " + text);
        }
    }
}
