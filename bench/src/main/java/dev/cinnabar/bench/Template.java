package dev.cinnabar.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.random.RandomGenerator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A request in RESP. Numbers have a fixed width, so making the next command only overwrites digits. */
final class Template {
    private static final Pattern FILLER = Pattern.compile("\\{bytes:(\\d+)}");
    private static final Pattern NUMBER = Pattern.compile("\\{(?:key|random:([1-9]\\d*))}");
    private static final String ZEROS = "0".repeat(12);
    private static final int KEY = 0;

    /** The four ASCII digits of each number below 10,000. */
    private static final int[] DIGITS = new int[10_000];

    static {
        for (int i = 0; i < DIGITS.length; i++) {
            DIGITS[i] = 0x30303030 | (i / 1000) << 24 | (i / 100 % 10) << 16 | (i / 10 % 10) << 8 | (i % 10);
        }
    }

    private record Slot(int offset, int bound) {}

    private final byte[] frame;
    private final Slot[] slots;

    Template(Request request) {
        var text = new StringBuilder("*" + request.words().size() + "\r\n");
        var found = new ArrayList<Slot>();
        for (String declared : request.words()) {
            String word = FILLER.matcher(declared).replaceAll(filler -> "x".repeat(Integer.parseInt(filler.group(1))));
            text.append('$')
                    .append(NUMBER.matcher(word).replaceAll(ZEROS).length())
                    .append("\r\n");
            Matcher number = NUMBER.matcher(word);
            while (number.find()) {
                number.appendReplacement(text, ZEROS);
                int bound = number.group(1) == null ? KEY : Integer.parseInt(number.group(1));
                found.add(new Slot(text.length() - ZEROS.length(), bound));
            }
            number.appendTail(text).append("\r\n");
        }
        frame = text.toString().getBytes(ISO_8859_1);
        slots = found.toArray(Slot[]::new);
    }

    /** A buffer with this many copies of the command, for {@link #prepare}. */
    ByteBuffer newBatch(int commands) {
        ByteBuffer batch = ByteBuffer.allocateDirect(commands * frame.length);
        for (int i = 0; i < commands; i++) {
            batch.put(frame);
        }
        return batch;
    }

    /** Gives the first commands of a batch new numbers, and leaves the buffer ready to write just those. */
    void prepare(ByteBuffer batch, int commands, KeyNumbers keys, RandomGenerator random) {
        batch.position(0).limit(commands * frame.length);
        for (int start = 0; start < batch.limit(); start += frame.length) {
            for (Slot slot : slots) {
                int number = slot.bound() == KEY ? keys.next() : random.nextInt(slot.bound());
                int offset = start + slot.offset();
                batch.putInt(offset, DIGITS[number / 100_000_000]);
                batch.putInt(offset + 4, DIGITS[number / 10_000 % 10_000]);
                batch.putInt(offset + 8, DIGITS[number % 10_000]);
            }
        }
    }

    interface KeyNumbers {
        int next();
    }
}
