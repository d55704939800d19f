package dev.cinnabar.bitmaps;

import static dev.cinnabar.command.Flag.DENYOOM;
import static dev.cinnabar.command.Flag.FAST;
import static dev.cinnabar.command.Flag.READONLY;
import static dev.cinnabar.command.Flag.WRITE;
import static dev.cinnabar.command.KeyUse.ACCESS;
import static dev.cinnabar.command.KeyUse.OW;
import static dev.cinnabar.command.KeyUse.RO;
import static dev.cinnabar.command.KeyUse.RW;
import static dev.cinnabar.command.KeyUse.UPDATE;
import static dev.cinnabar.command.KeyUse.VARIABLE_FLAGS;

import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Group;
import dev.cinnabar.command.KeySpec;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.strings.Strings;

/** Declares the bitmap commands. */
public final class BitmapCommands {
    private BitmapCommands() {}

    public static void register(CommandTable table, Strings strings, Allocator allocator) {
        CommandTable.Section group = table.group(Group.BITMAP);
        SingleBits bits = new SingleBits(strings);
        group.declare("GETBIT key offset", 3, "Returns one bit of a string.")
                .flags(READONLY, FAST)
                .key(RO, ACCESS)
                .runs(bits::getbit);
        group.declare("SETBIT key offset value", 4, "Sets or clears one bit, and returns what it was.")
                .flags(WRITE, DENYOOM)
                .key(RW, ACCESS, UPDATE)
                .runs(bits::setbit);
        group.declare("BITCOUNT key [start end [BYTE|BIT]]", -2, "Counts the bits that are set.")
                .flags(READONLY)
                .key(RO, ACCESS)
                .runs(Searching::bitcount);
        group.declare("BITPOS key bit [start [end [BYTE|BIT]]]", -3, "Finds the first bit that is set, or clear.")
                .flags(READONLY)
                .key(RO, ACCESS)
                .runs(Searching::bitpos);
        group.declare("BITOP <AND|OR|XOR|NOT> destkey key [key ...]", -4, "Combines strings bit by bit.")
                .flags(WRITE, DENYOOM)
                .keys(KeySpec.at(2, OW, UPDATE), KeySpec.from(3, RO, ACCESS))
                .runs(new Combining(allocator)::bitop);
        fields(group, new BitFields(strings));
    }

    private static void fields(CommandTable.Section group, BitFields fields) {
        group.declare(
                        "BITFIELD key [GET encoding offset|SET encoding offset value|INCRBY encoding offset increment"
                                + "|OVERFLOW <WRAP|SAT|FAIL> ...]",
                        -2,
                        "Reads and changes integers of any width in a string.")
                .flags(WRITE, DENYOOM)
                .key(RW, ACCESS, UPDATE, VARIABLE_FLAGS)
                .findingKeysBy(BitFields::findKey)
                .runs(call -> fields.bitfield(call, false));
        group.declare("BITFIELD_RO key [GET encoding offset ...]", -2, "Reads integers of any width in a string.")
                .flags(READONLY, FAST)
                .key(RO, ACCESS)
                .runs(call -> fields.bitfield(call, true));
    }
}
