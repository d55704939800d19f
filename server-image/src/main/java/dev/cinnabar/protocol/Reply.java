package dev.cinnabar.protocol;

import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.text.Decimal;
import dev.cinnabar.text.DoubleText;
import dev.cinnabar.text.Doubles;
import org.jspecify.annotations.Nullable;

/**
 * Writes replies straight to an {@link Output}, in the protocol version that the client has chosen. Strings hold one
 * byte in each character.
 */
public final class Reply {
    private static final int CRLF = '\r' | '\n' << 8;

    private final Output output;
    private boolean resp3;
    private @Nullable DoubleText doubleText;

    public Reply(Output output) {
        this.output = output;
    }

    public Output output() {
        return output;
    }

    public boolean isResp3() {
        return resp3;
    }

    public void setResp3(boolean resp3) {
        this.resp3 = resp3;
    }

    public void ok() {
        long at = output.claim(5);
        if (at != 0) {
            Memory.putInt(at, '+' | 'O' << 8 | 'K' << 16 | '\r' << 24);
            Memory.putByte(at + 4, '\n');
        }
    }

    public void simple(String text) {
        line('+', text);
    }

    /** Commands throw their errors; this is for the code that catches them. */
    public void error(CommandException error) {
        line('-', error.getMessage());
    }

    public void integer(long value) {
        header(':', value);
    }

    /** A double in RESP3, and its text as a string in RESP2. */
    public void number(double value) {
        if (!Doubles.printsAsInteger(value)) {
            fraction(value);
        } else if (resp3) {
            header(',', (long) value);
        } else {
            bulk((long) value);
        }
    }

    /** A double that is formatted already. */
    public void number(DoubleText text) {
        if (!resp3) {
            bulk(text);
            return;
        }
        long at = output.claim(text.length() + 3L);
        if (at != 0) {
            Memory.putByte(at, ',');
            text.copyTo(at + 1);
            Memory.putShort(at + 1 + text.length(), CRLF);
        }
    }

    /** The integer 1 or 0, in both versions. */
    public void flag(boolean value) {
        integer(value ? 1 : 0);
    }

    /** A boolean in RESP3, and 1 or 0 in RESP2. */
    public void bool(boolean value) {
        if (resp3) {
            line('#', value ? "t" : "f");
        } else {
            flag(value);
        }
    }

    /** A big number in RESP3, and a string in RESP2. */
    public void bigNumber(String digits) {
        if (resp3) {
            line('(', digits);
        } else {
            bulk(digits);
        }
    }

    public void nil() {
        line(resp3 ? '_' : '$', resp3 ? "" : "-1");
    }

    public void nilArray() {
        line(resp3 ? '_' : '*', resp3 ? "" : "-1");
    }

    public void bulk(Slice bytes) {
        bulk(bytes.address(), bytes.length());
    }

    public void bulk(long address, int length) {
        long at = claimBulk(length);
        if (at != 0) {
            Memory.copy(address, at, length);
        }
    }

    public void bulk(String text) {
        write(text, claimBulk(text.length()));
    }

    public void bulk(DoubleText text) {
        long at = claimBulk(text.length());
        if (at != 0) {
            text.copyTo(at);
        }
    }

    public void bulkOrNil(@Nullable String text) {
        if (text == null) {
            nil();
        } else {
            bulk(text);
        }
    }

    /** An integer as a string. */
    public void bulk(long value) {
        int length = Decimal.length(value);
        long at = claimBulk(length);
        if (at != 0) {
            Decimal.write(value, at, length);
        }
    }

    /** Frames a string, and returns the address at which to write its bytes; or 0 if the output cannot take them. */
    public long claimBulk(int length) {
        int digits = Decimal.length(length);
        long at = output.claim(digits + 5L + length);
        if (at == 0) {
            return 0;
        }
        writeHeader(at, '$', length, digits);
        Memory.putShort(at + digits + 3 + length, CRLF);
        return at + digits + 3;
    }

    /** Text for people, which RESP3 marks as such. */
    public void verbatim(String text) {
        long mark = beginVerbatim();
        appendText(text);
        endVerbatim(mark);
    }

    /** Begins a {@link #verbatim} reply that is too long to build on the heap. Returns the mark for its end. */
    public long beginVerbatim() {
        long mark = output.mark();
        appendText(resp3 ? "txt:" : "");
        return mark;
    }

    public void appendText(String text) {
        write(text, output.claim(text.length()));
    }

    public void endVerbatim(long mark) {
        long head = output.mark();
        header(resp3 ? '=' : '$', head - mark);
        output.hoist(mark, head);
        appendText("\r\n");
    }

    public void array(long count) {
        header('*', count);
    }

    public void map(long pairs) {
        header(resp3 ? '%' : '*', resp3 ? pairs : 2 * pairs);
    }

    public void set(long count) {
        header(resp3 ? '~' : '*', count);
    }

    /** The header of a message that answers no command. */
    public void push(long count) {
        header(resp3 ? '>' : '*', count);
    }

    /** The present end of the output, for a header whose count is not known yet. */
    public long mark() {
        return output.mark();
    }

    /** Puts an array's header in front of the elements that were written since a mark. */
    public void arrayAt(long mark, long count) {
        long head = output.mark();
        array(count);
        output.hoist(mark, head);
    }

    private void fraction(double value) {
        if (doubleText == null) {
            doubleText = new DoubleText();
        }
        doubleText.format(value);
        number(doubleText);
    }

    private void header(char marker, long value) {
        int digits = Decimal.length(value);
        long at = output.claim(digits + 3L);
        if (at != 0) {
            writeHeader(at, marker, value, digits);
        }
    }

    private static void writeHeader(long at, char marker, long value, int digits) {
        Memory.putByte(at, marker);
        Decimal.write(value, at + 1, digits);
        Memory.putShort(at + 1 + digits, CRLF);
    }

    /** Line breaks become spaces, so that quoted input cannot end the line and forge another reply. */
    private void line(char marker, String text) {
        long at = output.claim(text.length() + 3L);
        if (at != 0) {
            Memory.putByte(at, marker);
            for (int i = 0; i < text.length(); i++) {
                int c = toByte(text.charAt(i));
                Memory.putByte(at + 1 + i, c == '\r' || c == '\n' ? ' ' : c);
            }
            Memory.putShort(at + 1 + text.length(), CRLF);
        }
    }

    private static void write(String text, long at) {
        for (int i = 0; at != 0 && i < text.length(); i++) {
            Memory.putByte(at + i, toByte(text.charAt(i)));
        }
    }

    private static int toByte(char c) {
        return c > 0xFF ? '?' : c;
    }
}
