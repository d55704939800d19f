package dev.cinnabar.admin;

import dev.cinnabar.blocking.Blocking;
import dev.cinnabar.blocking.Timeouts;
import dev.cinnabar.command.Call;
import dev.cinnabar.command.Category;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Flag;
import dev.cinnabar.command.Group;
import dev.cinnabar.command.Handler;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;
import java.util.List;
import java.util.function.Consumer;

/** What a server without replicas, modules or a cluster answers to questions about them. */
public final class StandaloneCommands {
    private static final CommandException NO_CLUSTER =
            CommandException.err("This instance has cluster support disabled");

    private StandaloneCommands() {}

    public static void register(CommandTable table, Blocking blocking) {
        CommandTable.Section server = table.group(Group.SERVER);
        server.declare("ROLE", 1, "Tells that the server is a primary without replicas.")
                .flags(Flag.NOSCRIPT, Flag.LOADING, Flag.STALE, Flag.FAST)
                .categories(Category.ADMIN, Category.DANGEROUS)
                .runs(StandaloneCommands::role);
        table.container(Group.SERVER, "MODULE", "Tells of modules, which Cinnabar cannot load.")
                .declare("LIST", 2, "Returns no modules.")
                .flags(Flag.ADMIN, Flag.NOSCRIPT)
                .tips("nondeterministic_output_order")
                .runs(call -> call.reply().array(0));

        CommandTable.Section connection = table.group(Group.CONNECTION);
        String[] everyShard = {"request_policy:all_shards", "response_policy:agg_min"};
        connection
                .declare("WAIT numreplicas timeout", 3, "Waits until replicas have the connection's writes.")
                .flags(Flag.BLOCKING)
                .tips(everyShard)
                .runs(call -> await(call, blocking, call.integer(1), reply -> reply.integer(0)));
        connection
                .declare("WAITAOF numlocal numreplicas timeout", 4, "Waits until the connection's writes are on disk.")
                .flags(Flag.BLOCKING)
                .tips(everyShard)
                .runs(call -> awaitDisks(call, blocking));

        String refused = "Is refused: the server is not part of a cluster.";
        Handler refuse = call -> {
            throw NO_CLUSTER;
        };
        server.declare("CLUSTER subcommand [argument [argument ...]]", -2, refused)
                .runs(refuse);
        connection.declare("ASKING", 1, refused).flags(Flag.FAST).runs(refuse);
        for (String name : List.of("READONLY", "READWRITE")) {
            connection
                    .declare(name, 1, refused)
                    .flags(Flag.LOADING, Flag.STALE, Flag.FAST)
                    .runs(refuse);
        }
    }

    private static void role(Call call) {
        call.reply().array(3);
        call.reply().bulk("master");
        call.reply().integer(0);
        call.reply().array(0);
    }

    private static void awaitDisks(Call call, Blocking blocking) {
        long local = call.integer(1, 0, 1);
        long replicas =
                call.integer(2, 0, Long.MAX_VALUE, CommandException.err("value is out of range, must be positive"));
        if (local > 0) {
            throw CommandException.err("WAITAOF cannot be used when numlocal is set but appendonly is disabled.");
        }
        await(call, blocking, replicas, reply -> {
            reply.array(2);
            reply.integer(0);
            reply.integer(0);
        });
    }

    private static void await(Call call, Blocking blocking, long replicas, Consumer<Reply> none) {
        long deadlineMillis = Timeouts.milliseconds(call, call.count() - 1);
        if (replicas > 0) {
            blocking.sleep(call, deadlineMillis, none);
        } else {
            none.accept(call.reply());
        }
    }
}
