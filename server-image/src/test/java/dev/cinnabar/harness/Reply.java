package dev.cinnabar.harness;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.List;

/**
 * A reply as it was on the wire: two are equal only if their RESP types are too. Strings named {@code octets} hold one
 * char per byte. An accessor that does not fit the reply fails the test and shows the reply.
 */
public sealed interface Reply {
    static Reply ok() {
        return new Status("OK");
    }

    static Reply bulk(String text) {
        return new Bulk(new String(text.getBytes(UTF_8), ISO_8859_1));
    }

    static Reply array(Reply... elements) {
        return new Aggregate(Shape.ARRAY, List.of(elements));
    }

    /** The content of a status, bulk, verbatim string, double or big number. */
    default String octets() {
        throw new AssertionError("Expected a string but got " + this);
    }

    default byte[] bytes() {
        return octets().getBytes(ISO_8859_1);
    }

    default String text() {
        return new String(bytes(), UTF_8);
    }

    /** The text of an error, its code included. */
    default String error() {
        throw new AssertionError("Expected an error but got " + this);
    }

    default long integer() {
        throw new AssertionError("Expected an integer but got " + this);
    }

    /** The elements of an aggregate; a map gives keys and values in turn. */
    default List<Reply> elements() {
        throw new AssertionError("Expected an aggregate but got " + this);
    }

    default List<String> texts() {
        return elements().stream().map(Reply::text).toList();
    }

    default boolean isError() {
        return this instanceof Failure || this instanceof BulkFailure;
    }

    default boolean isNull() {
        return this instanceof Null;
    }

    record Status(String octets) implements Reply {
        @Override
        public String toString() {
            return "+" + Octets.quote(octets);
        }
    }

    record Failure(String error) implements Reply {
        @Override
        public String toString() {
            return "-" + Octets.quote(error);
        }
    }

    record BulkFailure(String error) implements Reply {
        @Override
        public String toString() {
            return "!" + Octets.quote(error);
        }
    }

    record Int(long integer) implements Reply {
        @Override
        public String toString() {
            return ":" + integer;
        }
    }

    record Bulk(String octets) implements Reply {
        @Override
        public String toString() {
            return Octets.quote(octets);
        }
    }

    record Verbatim(String format, String octets) implements Reply {
        @Override
        public String toString() {
            return "=" + format + ":" + Octets.quote(octets);
        }
    }

    /** A RESP3 double, kept as text since its spelling is part of the reply. */
    record Decimal(String octets) implements Reply {
        @Override
        public String toString() {
            return "," + octets;
        }
    }

    record BigNumber(String octets) implements Reply {
        @Override
        public String toString() {
            return "(" + octets;
        }
    }

    record Bool(boolean value) implements Reply {
        @Override
        public String toString() {
            return value ? "#t" : "#f";
        }
    }

    enum Null implements Reply {
        NULL_BULK,
        NULL_ARRAY,
        NULL_RESP3
    }

    enum Shape {
        ARRAY,
        SET,
        MAP,
        PUSH
    }

    record Aggregate(Shape shape, List<Reply> elements) implements Reply {
        public Aggregate {
            elements = List.copyOf(elements);
        }

        @Override
        public String toString() {
            return elements.stream()
                    .map(Reply::toString)
                    .collect(joining(", ", shape == Shape.ARRAY ? "[" : shape + "[", "]"));
        }
    }

    record Attributed(List<Reply> attributes, Reply value) implements Reply {}
}
