package dev.cinnabar.geo;

import dev.cinnabar.command.Call;
import dev.cinnabar.command.KeySpec;
import dev.cinnabar.command.KeyUse;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.protocol.Reply;
import dev.cinnabar.zsets.Draft;
import dev.cinnabar.zsets.SortedSetView;
import dev.cinnabar.zsets.SortedSets;
import java.util.Set;

/** GEOSEARCH, GEORADIUS and their relatives. */
final class Searching {
    private static final KeyEvent SEARCH_STORE = new KeyEvent("geosearchstore", KeyEvent.Category.ZSET);
    private static final KeyEvent RADIUS_STORE = new KeyEvent("georadiusstore", KeyEvent.Category.ZSET);

    private final SortedSetView places;
    private final Matches matches;
    private final Draft draft;
    private final Query query = new Query();
    private final Cover cover = new Cover();
    private final Figures figures = new Figures();

    Searching(Allocator allocator, SortedSets type) {
        places = new SortedSetView(allocator);
        matches = new Matches(allocator);
        draft = new Draft(type);
    }

    void search(Call call, Query.Spelling spelling) {
        places.open(call.read(spelling.source, ValueType.ZSET));
        query.read(call, spelling, places);
        try (matches) {
            if (places.size() > 0) {
                collect();
            }
            long count = Math.min(matches.size(), query.count);
            if (query.destination == 0) {
                reply(call.reply(), count);
            } else {
                store(call, count, spelling == Query.Spelling.SEARCH_STORE ? SEARCH_STORE : RADIUS_STORE);
            }
        }
    }

    /** Finds the keys of GEORADIUS and GEORADIUSBYMEMBER, where only the last of several destinations counts. */
    static KeySpec.Finder keyFinder(Query.Spelling spelling) {
        Set<KeyUse> source = KeySpec.uses(KeyUse.RO, KeyUse.ACCESS);
        Set<KeyUse> destination = KeySpec.uses(KeyUse.OW, KeyUse.UPDATE);
        return (request, visitor) -> {
            int last = 0;
            for (int position = spelling.firstOption; position + 1 < request.count(); position++) {
                if (request.get(position).is("store") || request.get(position).is("storedist")) {
                    last = ++position;
                }
            }
            visitor.key(1, source);
            if (last != 0) {
                visitor.key(last, destination);
            }
            return true;
        };
    }

    private void collect() {
        long enough = query.any ? query.count : Long.MAX_VALUE;
        matches.begin(query.order);
        cover.of(query.area);
        for (int cell = 0; cell < cover.count() && matches.size() < enough; cell++) {
            long first = places.countBelow(cover.start(cell));
            double end = cover.end(cell);
            places.ascend(first, places.size() - first);
            while (matches.size() < enough && places.next() && places.score() < end) {
                double meters = query.area.metersTo(places.score());
                if (!Double.isNaN(meters)) {
                    matches.add(places.member(), places.score(), meters);
                }
            }
        }
    }

    private void reply(Reply reply, long count) {
        reply.array(count);
        for (long i = 0; i < count; i++) {
            matches.next();
            if (query.extras() > 0) {
                reply.array(1 + query.extras());
            }
            reply.bulk(matches.member());
            if (query.withDistance) {
                figures.distance(reply, matches.meters() / query.area.unitMeters);
            }
            if (query.withHash) {
                reply.integer((long) matches.score());
            }
            if (query.withCoordinates) {
                figures.coordinates(reply, matches.score());
            }
        }
    }

    private void store(Call call, long count, KeyEvent event) {
        try (draft) {
            draft.begin(count);
            for (long i = 0; i < count; i++) {
                matches.next();
                draft.add(
                        matches.member(),
                        query.storesDistance ? matches.meters() / query.area.unitMeters : matches.score());
            }
            call.reply().integer(draft.storeIn(call.write(query.destination), event));
        }
    }
}
