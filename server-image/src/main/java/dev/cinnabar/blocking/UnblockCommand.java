package dev.cinnabar.blocking;

import dev.cinnabar.client.Client;
import dev.cinnabar.client.Clients;
import dev.cinnabar.command.Call;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Flag;
import dev.cinnabar.protocol.CommandException;

/** CLIENT UNBLOCK. */
public final class UnblockCommand {
    private static final CommandException UNBLOCKED =
            new CommandException("UNBLOCKED", "client unblocked via CLIENT UNBLOCK");

    private UnblockCommand() {}

    public static void register(CommandTable.Section client, Clients clients, Blocking blocking) {
        client.declare("UNBLOCK client-id [TIMEOUT|ERROR]", -3, "Ends a client's blocking command.")
                .flags(Flag.ADMIN, Flag.NOSCRIPT, Flag.LOADING, Flag.STALE)
                .runs(call -> unblock(call, clients, blocking));
    }

    private static void unblock(Call call, Clients clients, Blocking blocking) {
        if (call.count() > 4) {
            throw call.unknownSubcommandOrArity();
        }
        boolean error = call.count() == 4 && call.is(3, "error");
        if (call.count() == 4 && !error && !call.is(3, "timeout")) {
            throw CommandException.err("CLIENT UNBLOCK reason should be TIMEOUT or ERROR");
        }
        Client target = clients.find(call.integer(2));
        call.reply().flag(target != null && blocking.unblock(target, error ? UNBLOCKED : null));
    }
}
