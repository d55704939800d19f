package dev.cinnabar.debug;

import dev.cinnabar.command.Call;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;
import java.util.Locale;
import java.util.stream.IntStream;

/** DEBUG PROTOCOL. The suites of client libraries expect these very values. */
final class ProtocolSamples {
    private static final int ELEMENTS = 3;

    private ProtocolSamples() {}

    static void reply(Call call) {
        Reply reply = call.reply();
        switch (call.quote(2).toLowerCase(Locale.ROOT)) {
            case "string" -> reply.bulk("Hello World");
            case "integer" -> reply.integer(12345);
            case "double" -> reply.number(3.141);
            case "bignum" -> reply.bigNumber("1234567999999999999999999999999999999");
            case "null" -> reply.nil();
            case "true" -> reply.bool(true);
            case "false" -> reply.bool(false);
            case "verbatim" -> reply.verbatim("This is a verbatim\nstring");
            case "array" -> {
                reply.array(ELEMENTS);
                IntStream.range(0, ELEMENTS).forEach(reply::integer);
            }
            case "set" -> {
                reply.set(ELEMENTS);
                IntStream.range(0, ELEMENTS).forEach(reply::integer);
            }
            case "map" -> {
                reply.map(ELEMENTS);
                for (int i = 0; i < ELEMENTS; i++) {
                    reply.integer(i);
                    reply.bool(i == 1);
                }
            }
            case "attrib" -> attribute(reply);
            case "push" -> push(call);
            default ->
                throw CommandException.err("Wrong protocol type name. Please use one of the following: "
                        + "string|integer|double|bignum|null|array|set|map|attrib|push|verbatim|true|false");
        }
    }

    private static void attribute(Reply reply) {
        if (reply.isResp3()) {
            reply.appendText("|1\r\n");
            reply.bulk("key-popularity");
            reply.array(2);
            reply.bulk("key:123");
            reply.integer(90);
        }
        reply.bulk("Some real reply following the attribute");
    }

    private static void push(Call call) {
        if (!call.reply().isResp3()) {
            throw CommandException.err("RESP2 is not supported by this command");
        }
        call.reply().bulk("Some real reply following the push reply");
        Reply push = call.client().beginPush();
        push.push(2);
        push.bulk("server-cpu-usage");
        push.integer(42);
    }
}
