package dev.cinnabar.geo;

import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.zsets.Adding;
import dev.cinnabar.zsets.SortedSetView;
import dev.cinnabar.zsets.SortedSets;

/** The commands that add places and read them by name. */
final class Places {
    private static final int OPTIONS = Adding.NX | Adding.XX | Adding.CH;

    private final SortedSetView view;
    private final Adding adding;
    private final Figures figures = new Figures();

    Places(Allocator allocator, SortedSets type) {
        view = new SortedSetView(allocator);
        adding = new Adding(type);
    }

    void geoadd(Call call) {
        int first = 2;
        int options = 0;
        for (; first < call.count() && (Adding.option(call.argument(first)) & OPTIONS) != 0; first++) {
            options |= Adding.option(call.argument(first));
        }
        int arguments = call.count() - first;
        if (arguments == 0 || arguments % 3 != 0 || Integer.bitCount(options & (Adding.NX | Adding.XX)) == 2) {
            throw CommandException.SYNTAX;
        }
        for (int position = first; position < call.count(); position += 3) {
            Area.readScore(call, position);
        }
        adding.begin(call, options, arguments / 3);
        for (int position = first; position < call.count(); position += 3) {
            adding.put(call.argument(position + 2), Area.readScore(call, position));
        }
        adding.finish(call);
    }

    void geopos(Call call) {
        view.open(call.read(1, ValueType.ZSET));
        call.reply().array(call.count() - 2);
        for (int position = 2; position < call.count(); position++) {
            double score = view.scoreOf(call.argument(position));
            if (Double.isNaN(score)) {
                call.reply().nilArray();
            } else {
                figures.coordinates(call.reply(), score);
            }
        }
    }

    void geohash(Call call) {
        view.open(call.read(1, ValueType.ZSET));
        call.reply().array(call.count() - 2);
        for (int position = 2; position < call.count(); position++) {
            double score = view.scoreOf(call.argument(position));
            if (Double.isNaN(score)) {
                call.reply().nil();
                continue;
            }
            long at = call.reply().claimBulk(Geohash.TEXT_LENGTH);
            if (at != 0) {
                Geohash.writeText(score, at);
            }
        }
    }

    void geodist(Call call) {
        if (call.count() > 5) {
            throw CommandException.SYNTAX;
        }
        double unitMeters = call.count() == 5 ? Earth.unit(call.argument(4)) : 1;
        view.open(call.read(1, ValueType.ZSET));
        double from = view.scoreOf(call.argument(2));
        double to = view.scoreOf(call.argument(3));
        if (Double.isNaN(from) || Double.isNaN(to)) {
            call.reply().nil();
            return;
        }
        double meters = Earth.meters(
                Geohash.longitude(from), Geohash.latitude(from), Geohash.longitude(to), Geohash.latitude(to));
        figures.distance(call.reply(), meters / unitMeters);
    }
}
