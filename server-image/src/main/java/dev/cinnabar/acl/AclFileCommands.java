package dev.cinnabar.acl;

import dev.cinnabar.client.Client;
import dev.cinnabar.command.Call;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Origin;
import dev.cinnabar.config.ConfigException;
import dev.cinnabar.config.Directive;
import dev.cinnabar.dispatch.Dispatcher;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;
import dev.cinnabar.protocol.Request;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** ACL LOAD and ACL SAVE. Another thread does the disk's work and, outside a transaction, only the caller waits. */
final class AclFileCommands {
    private static final CommandException NO_FILE = CommandException.err(
            "This Redis instance is not configured to use an ACL file. You may want to specify users via the ACL "
                    + "SETUSER command and then issue a CONFIG REWRITE (assuming you have a Redis configuration file "
                    + "set) in order to store users in the Redis configuration.");

    private final Users users;
    private final @Nullable AclFile file;
    private final Dispatcher dispatcher;
    private final Executor dataThread;
    private final Executor disk = Executors.newSingleThreadExecutor(
            Thread.ofPlatform().name("cinnabar-acl").daemon().factory());

    /** Each job holds all users on the heap, so there is one at a time. */
    private @Nullable Call waiting;

    AclFileCommands(Users users, @Nullable AclFile file, Dispatcher dispatcher, Executor dataThread) {
        this.users = users;
        this.file = file;
        this.dispatcher = dispatcher;
        this.dataThread = dataThread;
    }

    void register(CommandTable table) {
        CommandTable.Section acl = AclCommands.section(table);
        acl.declare("LOAD", 2, "Replaces the users by those of the ACL file.")
                .flags(AclCommands.FOR_ADMINS)
                .runs(this::load);
        acl.declare("SAVE", 2, "Writes the users to the ACL file.")
                .flags(AclCommands.FOR_ADMINS)
                .tips(AclCommands.TO_ALL_NODES)
                .runs(this::save);
    }

    private void load(Call call) {
        AclFile source = file();
        Client caller = call.client();
        run(call, () -> {
            List<Directive> lines = source.read();
            return () -> users.replaceAll(lines, caller);
        });
    }

    private void save(Call call) {
        AclFile target = file();
        List<String> lines = users.describe();
        run(call, () -> {
            target.write(lines);
            return () -> {};
        });
    }

    /** The job runs on the disk's thread, and returns what is left to do on the data thread. */
    private void run(Call call, Supplier<Runnable> job) {
        if (waiting != null) {
            throw CommandException.err("Another ACL LOAD or ACL SAVE is in progress");
        }
        CompletableFuture<Runnable> result = CompletableFuture.supplyAsync(job, disk);
        if (call.origin().isNested()) {
            conclude(result, call.reply());
            return;
        }
        Call stored = new Call(call.keyspace(), new Request(call.keyspace().allocator()), Origin.RESUMED);
        stored.request().copyFrom(call.request());
        stored.prepare(call.client(), call.reply(), call.command());
        waiting = stored;
        call.setBlocked(true);
        call.client().suspend();
        var _ = result.whenComplete((_, _) -> dataThread.execute(() -> answer(result)));
    }

    private void answer(CompletableFuture<Runnable> result) {
        Call call = waiting;
        if (call == null) {
            return;
        }
        try {
            conclude(result, call.reply());
            dispatcher.finish(call, null);
        } catch (CommandException error) {
            dispatcher.finish(call, error);
        } finally {
            close();
            call.client().replied();
            call.client().resume();
        }
    }

    private static void conclude(CompletableFuture<Runnable> result, Reply reply) {
        try {
            result.join().run();
            reply.ok();
        } catch (CompletionException | ConfigException e) {
            Throwable cause = e instanceof CompletionException ? Objects.requireNonNull(e.getCause()) : e;
            throw CommandException.err(String.valueOf(cause.getMessage()));
        }
    }

    /** Forgets the command that waits. */
    void close() {
        if (waiting != null) {
            waiting.request().close();
            waiting = null;
        }
    }

    private AclFile file() {
        if (file == null) {
            throw NO_FILE;
        }
        return file;
    }
}
