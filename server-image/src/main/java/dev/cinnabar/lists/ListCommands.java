package dev.cinnabar.lists;

import static dev.cinnabar.command.Flag.BLOCKING;
import static dev.cinnabar.command.Flag.DENYOOM;
import static dev.cinnabar.command.Flag.FAST;
import static dev.cinnabar.command.Flag.READONLY;
import static dev.cinnabar.command.Flag.WRITE;
import static dev.cinnabar.command.KeyUse.ACCESS;
import static dev.cinnabar.command.KeyUse.DELETE;
import static dev.cinnabar.command.KeyUse.INSERT;
import static dev.cinnabar.command.KeyUse.RO;
import static dev.cinnabar.command.KeyUse.RW;
import static dev.cinnabar.command.KeyUse.UPDATE;

import dev.cinnabar.blocking.Blocking;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Group;
import dev.cinnabar.command.KeySpec;

/** Declares the list commands. */
public final class ListCommands {
    private static final String MULTI_POP = "numkeys key [key ...] <LEFT|RIGHT> [COUNT count]";
    private static final String MOVE = "source destination <LEFT|RIGHT> <LEFT|RIGHT>";

    private ListCommands() {}

    public static void register(CommandTable table, Lists lists, Blocking blocking) {
        CommandTable.Section group = table.group(Group.LIST);
        Editing editing = new Editing(lists);
        Popping popping = new Popping(lists, blocking);
        reading(group, new Reading());
        ends(group, editing, popping, End.LEFT, "L", "head");
        ends(group, editing, popping, End.RIGHT, "R", "tail");
        multiPopping(group, popping);
        editing(group, editing);
        moving(group, new Moving(lists, blocking));
    }

    private static void reading(CommandTable.Section group, Reading reading) {
        group.declare("LLEN key", 2, "Returns the length of a list.")
                .flags(READONLY, FAST)
                .key(RO)
                .runs(Reading::llen);
        group.declare("LINDEX key index", 3, "Returns the element at an index.")
                .flags(READONLY)
                .key(RO, ACCESS)
                .runs(reading::lindex);
        group.declare("LRANGE key start stop", 4, "Returns the elements between two indexes.")
                .flags(READONLY)
                .key(RO, ACCESS)
                .runs(reading::lrange);
        group.declare(
                        "LPOS key element [RANK rank] [COUNT num-matches] [MAXLEN len]",
                        -3,
                        "Finds an element's indexes.")
                .flags(READONLY)
                .key(RO, ACCESS)
                .runs(reading::lpos);
    }

    private static void ends(
            CommandTable.Section group, Editing editing, Popping popping, End end, String letter, String side) {
        group.declare(letter + "PUSH key element [element ...]", -3, "Adds elements at the " + side + " of a list.")
                .flags(WRITE, DENYOOM, FAST)
                .key(RW, INSERT)
                .runs(call -> editing.push(call, end, true));
        group.declare(letter + "PUSHX key element [element ...]", -3, "As " + letter + "PUSH, if the list exists.")
                .flags(WRITE, DENYOOM, FAST)
                .key(RW, INSERT)
                .runs(call -> editing.push(call, end, false));
        group.declare(letter + "POP key [count]", -2, "Takes elements from the " + side + " of a list.")
                .flags(WRITE, FAST)
                .key(RW, ACCESS, DELETE)
                .runs(call -> popping.pop(call, end));
        group.declare(
                        "B" + letter + "POP key [key ...] timeout",
                        -3,
                        "Takes the " + side + " of the first list that has one, or waits for it.")
                .flags(WRITE, BLOCKING)
                .keys(KeySpec.range(1, -2, 1, RW, ACCESS, DELETE))
                .runs(call -> popping.blockingPop(call, end));
    }

    private static void multiPopping(CommandTable.Section group, Popping popping) {
        group.declare("LMPOP " + MULTI_POP, -4, "Takes elements from the first list that has some.")
                .flags(WRITE)
                .keys(countedKeys(1))
                .runs(call -> popping.multiPop(call, false));
        group.declare("BLMPOP timeout " + MULTI_POP, -5, "As LMPOP, but waits for an element.")
                .flags(WRITE, BLOCKING)
                .keys(countedKeys(2))
                .runs(call -> popping.multiPop(call, true));
    }

    private static void editing(CommandTable.Section group, Editing editing) {
        group.declare("LINSERT key <BEFORE|AFTER> pivot element", 5, "Inserts an element beside another.")
                .flags(WRITE, DENYOOM)
                .key(RW, INSERT)
                .runs(editing::linsert);
        group.declare("LSET key index element", 4, "Replaces the element at an index.")
                .flags(WRITE, DENYOOM)
                .key(RW, UPDATE)
                .runs(editing::lset);
        group.declare("LREM key count element", 4, "Removes copies of an element.")
                .flags(WRITE)
                .key(RW, DELETE)
                .runs(editing::lrem);
        group.declare("LTRIM key start stop", 4, "Keeps only the elements between two indexes.")
                .flags(WRITE)
                .key(RW, DELETE)
                .runs(editing::ltrim);
    }

    private static void moving(CommandTable.Section group, Moving moving) {
        KeySpec[] keys = {KeySpec.at(1, RW, ACCESS, DELETE), KeySpec.at(2, RW, INSERT)};
        group.declare("LMOVE " + MOVE, 5, "Moves an element from an end of one list to an end of another.")
                .flags(WRITE, DENYOOM)
                .keys(keys)
                .runs(call -> moving.move(call, End.read(call, 3), End.read(call, 4)));
        group.declare("RPOPLPUSH source destination", 3, "Moves the tail of one list to the head of another.")
                .flags(WRITE, DENYOOM)
                .keys(keys)
                .runs(call -> moving.move(call, End.RIGHT, End.LEFT));
        group.declare("BLMOVE " + MOVE + " timeout", 6, "As LMOVE, but waits for an element.")
                .flags(WRITE, DENYOOM, BLOCKING)
                .keys(keys)
                .runs(call -> moving.blockingMove(call, End.read(call, 3), End.read(call, 4)));
        group.declare("BRPOPLPUSH source destination timeout", 4, "As RPOPLPUSH, but waits for an element.")
                .flags(WRITE, DENYOOM, BLOCKING)
                .keys(keys)
                .runs(call -> moving.blockingMove(call, End.RIGHT, End.LEFT));
    }

    private static KeySpec countedKeys(int index) {
        return new KeySpec(new KeySpec.AtIndex(index), new KeySpec.Counted(), KeySpec.uses(RW, ACCESS, DELETE));
    }
}
