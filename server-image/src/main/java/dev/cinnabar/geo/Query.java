package dev.cinnabar.geo;

import dev.cinnabar.command.Call;
import dev.cinnabar.command.Flag;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.zsets.SortedSetView;

/** The arguments of a search. One object serves many searches in turn. */
final class Query {
    /** The ways to write a search, by where the source key and the options stand. */
    enum Spelling {
        RADIUS(1, 6),
        RADIUS_BY_MEMBER(1, 5),
        SEARCH(1, 2),
        SEARCH_STORE(2, 3);

        final int source;
        final int firstOption;

        Spelling(int source, int firstOption) {
            this.source = source;
            this.firstOption = firstOption;
        }

        boolean namesAreaByOptions() {
            return this == SEARCH || this == SEARCH_STORE;
        }
    }

    final Area area = new Area();
    boolean withDistance;
    boolean withHash;
    boolean withCoordinates;
    /** 1 for the nearest first, -1 for the furthest first, 0 for the order of finding. */
    int order;

    long count;
    boolean any;
    /** The position of the key that gets the result, or 0. */
    int destination;

    boolean storesDistance;

    private boolean counted;
    private boolean fromMember;
    private boolean fromCoordinates;
    private boolean byRadius;
    private boolean byBox;

    /** Reads and checks the arguments. If there are no places, the area may be left unread. */
    void read(Call call, Spelling spelling, SortedSetView places) {
        reset(spelling);
        if (spelling == Spelling.RADIUS) {
            area.readCentre(call, 2);
            area.readCircle(call, 4);
        } else if (spelling == Spelling.RADIUS_BY_MEMBER && places.size() > 0) {
            area.readCentre(places, call.argument(2));
            area.readCircle(call, 3);
        }
        for (int position = spelling.firstOption; position < call.count(); ) {
            int read = readResultOption(call, position);
            if (read == 0) {
                read = readStoreOption(call, position, spelling);
            }
            if (read == 0 && spelling.namesAreaByOptions()) {
                read = readAreaOption(call, position, places);
            }
            if (read == 0) {
                throw CommandException.SYNTAX;
            }
            position += read;
        }
        check(call, spelling);
        if (counted && !any && order == 0) {
            order = 1;
        }
    }

    /** How many things the reply gives besides each member's name. */
    int extras() {
        return (withDistance ? 1 : 0) + (withHash ? 1 : 0) + (withCoordinates ? 1 : 0);
    }

    private void reset(Spelling spelling) {
        withDistance = false;
        withHash = false;
        withCoordinates = false;
        order = 0;
        count = Long.MAX_VALUE;
        any = false;
        destination = spelling == Spelling.SEARCH_STORE ? 1 : 0;
        storesDistance = false;
        counted = false;
        fromMember = false;
        fromCoordinates = false;
        byRadius = false;
        byBox = false;
    }

    /** Like the other readers of options, it returns how many arguments it has read. */
    private int readResultOption(Call call, int position) {
        if (call.is(position, "withdist")) {
            withDistance = true;
        } else if (call.is(position, "withhash")) {
            withHash = true;
        } else if (call.is(position, "withcoord")) {
            withCoordinates = true;
        } else if (call.is(position, "any")) {
            any = true;
        } else if (call.is(position, "asc") || call.is(position, "desc")) {
            order = call.is(position, "asc") ? 1 : -1;
        } else if (isOption(call, position, "count", 1)) {
            counted = true;
            count = call.integer(position + 1);
            if (count <= 0) {
                throw CommandException.err("COUNT must be > 0");
            }
            return 2;
        } else {
            return 0;
        }
        return 1;
    }

    private int readStoreOption(Call call, int position, Spelling spelling) {
        if (spelling == Spelling.SEARCH_STORE && call.is(position, "storedist")) {
            storesDistance = true;
            return 1;
        }
        if (!spelling.namesAreaByOptions()
                && call.command().has(Flag.WRITE)
                && (isOption(call, position, "store", 1) || isOption(call, position, "storedist", 1))) {
            destination = position + 1;
            storesDistance = call.is(position, "storedist");
            return 2;
        }
        return 0;
    }

    private int readAreaOption(Call call, int position, SortedSetView places) {
        if (!fromCoordinates && isOption(call, position, "frommember", 1)) {
            fromMember = true;
            if (places.size() > 0) {
                area.readCentre(places, call.argument(position + 1));
            }
            return 2;
        } else if (!fromMember && isOption(call, position, "fromlonlat", 2)) {
            fromCoordinates = true;
            area.readCentre(call, position + 1);
            return 3;
        } else if (!byBox && isOption(call, position, "byradius", 2)) {
            byRadius = true;
            area.readCircle(call, position + 1);
            return 3;
        } else if (!byRadius && isOption(call, position, "bybox", 3)) {
            byBox = true;
            area.readBox(call, position + 1);
            return 4;
        }
        return 0;
    }

    private void check(Call call, Spelling spelling) {
        if (destination != 0 && extras() > 0) {
            throw CommandException.err(
                    (spelling == Spelling.SEARCH_STORE ? "GEOSEARCHSTORE" : "STORE option in GEORADIUS")
                            + " is not compatible with WITHDIST, WITHHASH and WITHCOORD options");
        }
        if (spelling.namesAreaByOptions() && !fromMember && !fromCoordinates) {
            throw CommandException.err("exactly one of FROMMEMBER or FROMLONLAT can be specified for " + call.quote(0));
        }
        if (spelling.namesAreaByOptions() && !byRadius && !byBox) {
            throw CommandException.err("exactly one of BYRADIUS and BYBOX can be specified for " + call.quote(0));
        }
        if (any && !counted) {
            throw CommandException.err("the ANY argument requires COUNT argument");
        }
    }

    private static boolean isOption(Call call, int position, String keyword, int values) {
        return position + values < call.count() && call.is(position, keyword);
    }
}
