package dev.cinnabar.scripting;

import dev.cinnabar.command.Call;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.dispatch.Dispatcher;
import dev.cinnabar.dispatch.Interlude;
import dev.cinnabar.dispatch.MemoryGate;
import dev.cinnabar.keyspace.Keyspace;
import java.util.function.Predicate;

/**
 * The parts of the engine that scripts run in.
 *
 * @param permitted tells whether a client's user may make a call, and logs nothing
 */
public record Host(
        CommandTable table,
        Keyspace keyspace,
        Dispatcher dispatcher,
        MemoryGate memory,
        Interlude interlude,
        Predicate<Call> permitted) {}
