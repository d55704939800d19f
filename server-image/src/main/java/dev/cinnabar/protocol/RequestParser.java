package dev.cinnabar.protocol;

import dev.cinnabar.memory.Memory;
import dev.cinnabar.text.Decimal;
import org.jspecify.annotations.Nullable;

/**
 * Finds requests in a run of bytes, in RESP's array form or inline. It allocates nothing for a length that is only
 * announced, and applies the limits as soon as a header has arrived.
 */
public final class RequestParser {
    /** What {@link #parse} returns when the request has not arrived whole. */
    public static final long INCOMPLETE = 0;

    /** The longest argument. */
    public static final int MAX_BULK_BYTES = 512 * 1024 * 1024;

    static final int MAX_LINE_BYTES = 64 * 1024;

    private static final int UNAUTHENTICATED_ARGUMENTS = 10;
    private static final int UNAUTHENTICATED_BULK_BYTES = 16 * 1024;
    /** A request's index takes 8 bytes for each argument, and no room is made for it. This keeps it small. */
    private static final int FITTING_BYTES_PER_ARGUMENT = 64;

    private static final int CRLF = '\r' | '\n' << 8;
    private static final long MALFORMED = Long.MIN_VALUE;

    private final InlineParser inline = new InlineParser();
    private long maxBulkBytes = MAX_BULK_BYTES;
    private long fittingBulkBytes = Long.MAX_VALUE;

    /** The number on the header line that {@link #header} last read. */
    private long number;

    public void setMaxBulkBytes(long bytes) {
        maxBulkBytes = Math.min(bytes, MAX_BULK_BYTES);
    }

    /** Sets the longest argument for which there could ever be memory. */
    public void setFittingBulkBytes(long bytes) {
        fittingBulkBytes = bytes;
    }

    /**
     * Parses the request at {@code start}. A blank line or an empty array gives a request with no arguments.
     *
     * @param progress the connection's progress if this request is the first in its input, otherwise null
     * @return the address after the request, or {@link #INCOMPLETE}
     */
    public long parse(long start, long end, Request request, boolean authenticated, @Nullable ParseProgress progress)
            throws ProtocolException {
        if (start == end) {
            return INCOMPLETE;
        }
        if (Memory.getByte(start) != '*') {
            return inline.parse(start, end, request);
        }
        if (progress != null && progress.offset != 0) {
            long resume = start + progress.offset;
            if (arguments(start, resume, end, progress.missingArguments, null, authenticated, progress) == INCOMPLETE) {
                return INCOMPLETE;
            }
            progress.offset = 0;
        }
        long at = header(start, end, "too big mbulk count string");
        if (at == INCOMPLETE) {
            return INCOMPLETE;
        }
        if (number == MALFORMED || number > Integer.MAX_VALUE) {
            throw new ProtocolException("invalid multibulk length");
        }
        if (number > UNAUTHENTICATED_ARGUMENTS && !authenticated) {
            throw new ProtocolException("unauthenticated multibulk length");
        }
        if (number > fittingBulkBytes / FITTING_BYTES_PER_ARGUMENT) {
            throw new ProtocolException(number + " arguments cannot fit in 'maxmemory-resident'");
        }
        request.beginViews(start);
        return arguments(start, at, end, (int) Math.max(0, number), request, authenticated, progress);
    }

    private long arguments(
            long start,
            long from,
            long end,
            int count,
            @Nullable Request request,
            boolean authenticated,
            @Nullable ParseProgress progress)
            throws ProtocolException {
        long limit = Math.min(authenticated ? fittingBulkBytes : UNAUTHENTICATED_BULK_BYTES, maxBulkBytes);
        long at = from;
        for (int missing = count; missing > 0; missing--) {
            long bytes = header(at, end, "too big bulk count string");
            if (bytes != INCOMPLETE && (Memory.getByte(at) != '$' || number < 0 || number > limit)) {
                throw badBulk(Memory.getByte(at), authenticated);
            }
            if (bytes == INCOMPLETE || end - bytes < number + 2) {
                if (progress != null) {
                    progress.offset = at - start;
                    progress.missingArguments = missing;
                }
                return INCOMPLETE;
            }
            if (request != null) {
                request.addView(bytes - start, (int) number);
            }
            at = bytes + number + 2;
        }
        return at;
    }

    private ProtocolException badBulk(int marker, boolean authenticated) {
        if (marker != '$') {
            return new ProtocolException("expected '$', got '" + (char) marker + "'");
        }
        if (number < 0 || number > maxBulkBytes) {
            return new ProtocolException("invalid bulk length");
        }
        return new ProtocolException(
                authenticated
                        ? "an argument of " + number + " bytes cannot fit in 'maxmemory-resident'"
                        : "unauthenticated bulk length");
    }

    /** Reads a marker, a number and a line end, and returns the address after them. */
    private long header(long at, long end, String tooLong) throws ProtocolException {
        if (end - at >= 8) {
            // Nearly every header has one to four digits, and so lies in one word.
            long word = Memory.getLong(at) >>> 8;
            int value = (int) (word & 0xFF) - '0';
            if (value >= 1 && value <= 9) {
                for (int digits = 1; digits <= 4; digits++) {
                    word >>>= 8;
                    if ((word & 0xFFFF) == CRLF) {
                        number = value;
                        return at + digits + 3;
                    }
                    int digit = (int) (word & 0xFF) - '0';
                    if (digit < 0 || digit > 9) {
                        break;
                    }
                    value = value * 10 + digit;
                }
            }
        }
        return anyHeader(at, end, tooLong);
    }

    private long anyHeader(long at, long end, String tooLong) throws ProtocolException {
        long lineEnd = at;
        while (lineEnd < end && Memory.getByte(lineEnd) != '\r') {
            if (++lineEnd - at > MAX_LINE_BYTES) {
                throw new ProtocolException(tooLong);
            }
        }
        if (end - lineEnd < 2) {
            return INCOMPLETE;
        }
        int length = (int) Math.max(0, lineEnd - at - 1);
        number = Decimal.isInteger(at + 1, length) ? Decimal.parse(at + 1, length) : MALFORMED;
        return lineEnd + 2;
    }
}
