package dev.cinnabar.geo;

import static dev.cinnabar.command.Flag.DENYOOM;
import static dev.cinnabar.command.Flag.READONLY;
import static dev.cinnabar.command.Flag.WRITE;
import static dev.cinnabar.command.KeyUse.ACCESS;
import static dev.cinnabar.command.KeyUse.OW;
import static dev.cinnabar.command.KeyUse.RO;
import static dev.cinnabar.command.KeyUse.RW;
import static dev.cinnabar.command.KeyUse.UPDATE;

import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Group;
import dev.cinnabar.command.KeySpec;
import dev.cinnabar.geo.Query.Spelling;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.zsets.SortedSets;

/** Declares the GEO commands. */
public final class GeoCommands {
    private static final String UNIT = "<M|KM|FT|MI>";
    private static final String ORDER = " [ASC|DESC] [COUNT count [ANY]]";
    private static final String EXTRAS = " [WITHCOORD] [WITHDIST] [WITHHASH]";
    private static final String AREA = " <FROMMEMBER member|FROMLONLAT longitude latitude> <BYRADIUS radius " + UNIT
            + "|BYBOX width height " + UNIT + ">";

    private GeoCommands() {}

    public static void register(CommandTable table, Allocator allocator, SortedSets type) {
        CommandTable.Section group = table.group(Group.GEO);
        places(group, new Places(allocator, type));
        Searching searching = new Searching(allocator, type);
        group.declare("GEOSEARCH key" + AREA + ORDER + EXTRAS, -7, "Returns the places in a circle or a box.")
                .flags(READONLY)
                .key(RO, ACCESS)
                .runs(call -> searching.search(call, Spelling.SEARCH));
        group.declare(
                        "GEOSEARCHSTORE destination source" + AREA + ORDER + " [STOREDIST]",
                        -8,
                        "Stores the places in a circle or a box.")
                .flags(WRITE, DENYOOM)
                .keys(KeySpec.at(1, OW, UPDATE), KeySpec.at(2, RO, ACCESS))
                .runs(call -> searching.search(call, Spelling.SEARCH_STORE));
        radius(group, searching, Spelling.RADIUS, "GEORADIUS", "longitude latitude");
        radius(group, searching, Spelling.RADIUS_BY_MEMBER, "GEORADIUSBYMEMBER", "member");
    }

    private static void places(CommandTable.Section group, Places places) {
        group.declare(
                        "GEOADD key [NX|XX] [CH] longitude latitude member [longitude latitude member ...]",
                        -5,
                        "Adds places to a sorted set, or moves them.")
                .flags(WRITE, DENYOOM)
                .key(RW, UPDATE)
                .runs(places::geoadd);
        group.declare("GEOPOS key [member ...]", -2, "Returns the coordinates of places.")
                .flags(READONLY)
                .key(RO, ACCESS)
                .runs(places::geopos);
        group.declare("GEOHASH key [member ...]", -2, "Returns the geohashes of places.")
                .flags(READONLY)
                .key(RO, ACCESS)
                .runs(places::geohash);
        group.declare("GEODIST key member1 member2 [M|KM|FT|MI]", -4, "Returns the distance between two places.")
                .flags(READONLY)
                .key(RO, ACCESS)
                .runs(places::geodist);
    }

    private static void radius(
            CommandTable.Section group, Searching searching, Spelling spelling, String name, String centre) {
        String arguments = " key " + centre + " radius " + UNIT + EXTRAS + ORDER;
        int first = spelling.firstOption;
        group.declare(
                        name + arguments + " [STORE key|STOREDIST key]",
                        -first,
                        "Returns or stores the places in a circle.")
                .flags(WRITE, DENYOOM)
                .keys(KeySpec.at(1, RO, ACCESS), destination("store", first), destination("storedist", first))
                .findingKeysBy(Searching.keyFinder(spelling))
                .runs(call -> searching.search(call, spelling));
        group.declare(name + "_RO" + arguments, -first, "Returns the places in a circle.")
                .flags(READONLY)
                .key(RO, ACCESS)
                .runs(call -> searching.search(call, spelling));
    }

    private static KeySpec destination(String keyword, int searchFrom) {
        return new KeySpec(
                new KeySpec.AfterKeyword(keyword, searchFrom), new KeySpec.Range(0, 1, 0), KeySpec.uses(OW, UPDATE));
    }
}
