package dev.cinnabar.acl;

import static dev.cinnabar.command.Flag.ADMIN;
import static dev.cinnabar.command.Flag.LOADING;
import static dev.cinnabar.command.Flag.NOSCRIPT;
import static dev.cinnabar.command.Flag.STALE;

import dev.cinnabar.command.Call;
import dev.cinnabar.command.Category;
import dev.cinnabar.command.Command;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Flag;
import dev.cinnabar.command.Group;
import dev.cinnabar.command.Handler;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The subcommands of ACL. */
final class AclCommands {
    static final Flag[] FOR_ADMINS = {ADMIN, NOSCRIPT, LOADING, STALE};
    static final String[] TO_ALL_NODES = {"request_policy:all_nodes", "response_policy:all_succeeded"};

    private static final Flag[] FOR_ANYONE = {NOSCRIPT, LOADING, STALE};

    /** The rules of one ACL SETUSER cross the heap. */
    private static final int MAX_RULE_BYTES = 256 * 1024;

    private static final int MAX_PASSWORD_BITS = 4096;

    private final CommandTable table;
    private final Users users;
    private final DenialLog denials;

    private AclCommands(CommandTable table, Users users, DenialLog denials) {
        this.table = table;
        this.users = users;
        this.denials = denials;
    }

    static CommandTable.Section section(CommandTable table) {
        return table.container(Group.SERVER, "ACL", "Manages users and their permissions.");
    }

    static void register(CommandTable table, Users users, DenialLog denials, Handler dryRun) {
        AclCommands commands = new AclCommands(table, users, denials);
        CommandTable.Section acl = section(table);
        acl.declare("SETUSER username [rule [rule ...]]", -3, "Creates or changes a user.")
                .flags(FOR_ADMINS)
                .tips(TO_ALL_NODES)
                .runs(commands::setuser);
        acl.declare("DELUSER username [username ...]", -3, "Deletes users and closes their connections.")
                .flags(FOR_ADMINS)
                .tips(TO_ALL_NODES)
                .runs(commands::deluser);
        acl.declare("GETUSER username", 3, "Describes a user.")
                .flags(FOR_ADMINS)
                .runs(commands::getuser);
        acl.declare("USERS", 2, "Lists the names of the users.")
                .flags(FOR_ADMINS)
                .runs(call ->
                        list(call.reply(), users.all().stream().map(User::name).toList()));
        acl.declare("LIST", 2, "Lists the users with their rules.")
                .flags(FOR_ADMINS)
                .runs(call -> list(call.reply(), users.describe()));
        acl.declare("LOG [count|RESET]", -2, "Lists or forgets the latest denials.")
                .flags(FOR_ADMINS)
                .runs(commands::log);
        acl.declare("DRYRUN username command [arg [arg ...]]", -4, "Tells whether a user may run a command.")
                .flags(FOR_ADMINS)
                .runs(dryRun);
        acl.declare("WHOAMI", 2, "Returns the connection's user.")
                .flags(FOR_ANYONE)
                .runs(call -> call.reply().bulk(call.client().identity().user()));
        acl.declare("CAT [category]", -2, "Lists the categories, or the commands in one.")
                .flags(FOR_ANYONE)
                .runs(commands::cat);
        acl.declare("GENPASS [bits]", -2, "Returns a random password.")
                .flags(FOR_ANYONE)
                .runs(AclCommands::genpass);
    }

    private void setuser(Call call) {
        if (call.request().spanBytes() > MAX_RULE_BYTES) {
            throw CommandException.err("ACL SETUSER takes at most " + MAX_RULE_BYTES + " bytes of rules at a time");
        }
        List<String> rules = IntStream.range(3, call.count())
                .mapToObj(i -> call.argument(i).text(MAX_RULE_BYTES))
                .toList();
        users.set(call.argument(2).text(MAX_RULE_BYTES), rules, call.client());
        call.reply().ok();
    }

    private void deluser(Call call) {
        Set<User> found = new HashSet<>();
        for (int i = 2; i < call.count(); i++) {
            User user = users.find(call.argument(i));
            if (user == users.defaultUser()) {
                throw CommandException.err("The 'default' user cannot be removed");
            }
            if (user != null) {
                found.add(user);
            }
        }
        users.delete(found, call.client());
        call.reply().integer(found.size());
    }

    private void getuser(Call call) {
        Reply reply = call.reply();
        User user = users.find(call.argument(2));
        if (user == null) {
            reply.nil();
            return;
        }
        Permissions permissions = user.permissions();
        reply.map(6);
        reply.bulk("flags");
        reply.set(permissions.flags().size());
        permissions.flags().forEach(reply::bulk);
        reply.bulk("passwords");
        list(reply, permissions.passwords().hashes());
        describe(reply, permissions.root());
        reply.bulk("selectors");
        reply.array(permissions.selectors().size() - 1L);
        permissions.selectors().stream().skip(1).forEach(selector -> {
            reply.map(3);
            describe(reply, selector);
        });
    }

    private static void describe(Reply reply, Selector selector) {
        reply.bulk("commands");
        reply.bulk(selector.commands().describe());
        reply.bulk("keys");
        reply.bulk(selector.describeKeys());
        reply.bulk("channels");
        reply.bulk(selector.describeChannels());
    }

    private void log(Call call) {
        if (hasOption(call) && call.is(2, "reset")) {
            denials.clear();
            call.reply().ok();
        } else {
            denials.reply(call.reply(), hasOption(call) ? call.integer(2) : 10, call.nowMillis());
        }
    }

    private void cat(Call call) {
        if (!hasOption(call)) {
            list(
                    call.reply(),
                    Arrays.stream(Category.values()).map(Category::redisName).toList());
            return;
        }
        Category category = CommandRules.category(call.quote(2));
        if (category == null) {
            throw CommandException.err("Unknown category '" + call.quote(2) + "'");
        }
        list(
                call.reply(),
                table.all()
                        .filter(command -> command.categories().contains(category))
                        .map(Command::name)
                        .toList());
    }

    private static void genpass(Call call) {
        long bits = hasOption(call) ? call.integer(2) : 256;
        if (bits <= 0 || bits > MAX_PASSWORD_BITS) {
            throw CommandException.err("ACL GENPASS argument must be the number of bits for the output password, a "
                    + "positive number up to " + MAX_PASSWORD_BITS);
        }
        byte[] random = new byte[(int) Math.ceilDiv(bits, 8)];
        new SecureRandom().nextBytes(random);
        call.reply().bulk(HexFormat.of().formatHex(random).substring(0, (int) Math.ceilDiv(bits, 4)));
    }

    /** For a subcommand that takes one argument or none. */
    private static boolean hasOption(Call call) {
        if (call.count() > 3) {
            throw call.unknownSubcommandOrArity();
        }
        return call.count() == 3;
    }

    private static void list(Reply reply, Collection<String> texts) {
        reply.array(texts.size());
        texts.forEach(reply::bulk);
    }
}
