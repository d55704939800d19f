package dev.cinnabar.harness;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cinnabar.harness.Reply.Shape;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.List;

/** Parses RESP2 and RESP3 strictly, so that a sloppy frame fails a test even where clients would forgive it. */
final class ReplyReader {
    private final InputStream input;

    ReplyReader(InputStream input) {
        this.input = input;
    }

    Reply read() throws IOException {
        char type = next();
        String line = line();
        return switch (type) {
            case '+' -> new Reply.Status(line);
            case '-' -> new Reply.Failure(line);
            case ':' -> new Reply.Int(number(line));
            case ',' -> new Reply.Decimal(line);
            case '(' -> new Reply.BigNumber(line);
            case '!' -> new Reply.BulkFailure(payload(line));
            case '$' -> line.equals("-1") ? Reply.Null.NULL_BULK : new Reply.Bulk(payload(line));
            case '*' -> line.equals("-1") ? Reply.Null.NULL_ARRAY : aggregate(Shape.ARRAY, number(line));
            case '~' -> aggregate(Shape.SET, number(line));
            case '>' -> aggregate(Shape.PUSH, number(line));
            case '%' -> aggregate(Shape.MAP, 2 * number(line));
            case '|' -> new Reply.Attributed(elements(2 * number(line)), read());
            case '=' -> {
                String payload = payload(line);
                require(payload.indexOf(':') == 3, "a verbatim string without a format", payload);
                yield new Reply.Verbatim(payload.substring(0, 3), payload.substring(4));
            }
            case '#' -> {
                require(line.equals("t") || line.equals("f"), "a bad boolean", line);
                yield new Reply.Bool(line.equals("t"));
            }
            case '_' -> {
                require(line.isEmpty(), "a null with content", line);
                yield Reply.Null.NULL_RESP3;
            }
            default -> throw new ProtocolException("The server sent an unknown type: " + Octets.quote(type + line));
        };
    }

    private Reply aggregate(Shape shape, long count) throws IOException {
        return new Reply.Aggregate(shape, elements(count));
    }

    private List<Reply> elements(long count) throws IOException {
        require(count >= 0, "a negative count", Long.toString(count));
        var elements = new ArrayList<Reply>();
        while (elements.size() < count) {
            elements.add(read());
        }
        return elements;
    }

    private String payload(String length) throws IOException {
        byte[] payload = input.readNBytes(Math.toIntExact(number(length)));
        String rest = line();
        require(rest.isEmpty(), "more bytes than announced", rest);
        return new String(payload, ISO_8859_1);
    }

    private String line() throws IOException {
        var line = new StringBuilder();
        for (char octet = next(); octet != '\r'; octet = next()) {
            line.append(octet);
        }
        require(next() == '\n' && line.indexOf("\n") < 0, "a bare CR or LF", line.toString());
        return line.toString();
    }

    private char next() throws IOException {
        int octet = input.read();
        if (octet < 0) {
            throw new EOFException("The server closed the connection");
        }
        return (char) octet;
    }

    private static long number(String line) throws ProtocolException {
        long number = Long.parseLong(line);
        require(Long.toString(number).equals(line), "an oddly spelled number", line);
        return number;
    }

    private static void require(boolean wellFormed, String fault, String octets) throws ProtocolException {
        if (!wellFormed) {
            throw new ProtocolException("The server sent " + fault + ": " + Octets.quote(octets));
        }
    }
}
