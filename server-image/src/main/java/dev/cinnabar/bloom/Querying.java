package dev.cinnabar.bloom;

import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;
import java.util.Arrays;
import java.util.List;

/** The commands that ask a filter about items or about itself. */
final class Querying {
    static final CommandException NOT_FOUND = CommandException.err("not found");

    private enum Field {
        CAPACITY("capacity", "Capacity"),
        SIZE("size", "Size"),
        FILTERS("filters", "Number of filters"),
        ITEMS("items", "Number of items inserted"),
        EXPANSION("expansion", "Expansion rate");

        final String keyword;
        final String label;

        Field(String keyword, String label) {
            this.keyword = keyword;
            this.label = label;
        }
    }

    private final Filter filter;

    Querying(Allocator allocator) {
        filter = new Filter(allocator);
    }

    void exists(Call call) {
        call.reply().bool(open(call) && filter.contains(call.argument(2)));
    }

    void mexists(Call call) {
        boolean exists = open(call);
        call.reply().array(call.count() - 2L);
        for (int i = 2; i < call.count(); i++) {
            call.reply().bool(exists && filter.contains(call.argument(i)));
        }
    }

    void card(Call call) {
        call.reply().integer(open(call) ? filter.sum(Layer::items) : 0);
    }

    void info(Call call) {
        if (call.count() > 3) {
            throw call.wrongArity();
        } else if (!open(call)) {
            throw NOT_FOUND;
        }
        Reply reply = call.reply();
        List<Field> fields = call.count() == 2 ? List.of(Field.values()) : List.of(named(call.argument(2)));
        boolean labelled = call.count() == 2 || reply.isResp3();
        if (labelled) {
            reply.map(fields.size());
        } else {
            reply.array(1);
        }
        for (Field field : fields) {
            if (labelled) {
                reply.simple(field.label);
            }
            replyValue(reply, field);
        }
    }

    private void replyValue(Reply reply, Field field) {
        if (field == Field.EXPANSION && filter.expansion() == Filter.NON_SCALING) {
            reply.nil();
            return;
        }
        reply.integer(
                switch (field) {
                    case CAPACITY -> filter.sum(Layer::capacity);
                    case SIZE -> filter.size();
                    case FILTERS -> filter.layerCount();
                    case ITEMS -> filter.sum(Layer::items);
                    case EXPANSION -> filter.expansion();
                });
    }

    private static Field named(Slice keyword) {
        return Arrays.stream(Field.values())
                .filter(field -> keyword.is(field.keyword))
                .findFirst()
                .orElseThrow(() -> CommandException.err("Invalid information value"));
    }

    private boolean open(Call call) {
        return filter.open(call.read(1, ValueType.BLOOM));
    }
}
