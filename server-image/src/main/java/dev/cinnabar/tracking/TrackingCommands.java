package dev.cinnabar.tracking;

import dev.cinnabar.client.Clients;
import dev.cinnabar.client.Interests;
import dev.cinnabar.command.Call;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Flag;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The subcommands of CLIENT for client-side caching. */
public final class TrackingCommands {
    /** Each new prefix is compared with all others. */
    private static final int MAX_PREFIXES = 4096;

    private static final String SWITCH =
            " before disabling tracking for this client, and then re-enabling it with a different mode.";

    private final Tracking tracking;
    private final Clients clients;

    /** The options of CLIENT TRACKING; prefixes are given by their positions. */
    private static final class Options {
        final Set<Tracker.Scope> scopes = EnumSet.noneOf(Tracker.Scope.class);
        final List<Integer> prefixes = new ArrayList<>();
        long redirect;
        boolean noLoop;
    }

    private TrackingCommands(Tracking tracking, Clients clients) {
        this.tracking = tracking;
        this.clients = clients;
    }

    public static void register(CommandTable.Section client, Tracking tracking, Clients clients) {
        TrackingCommands commands = new TrackingCommands(tracking, clients);
        Flag[] flags = {Flag.NOSCRIPT, Flag.LOADING, Flag.STALE};
        client.declare(
                        "TRACKING <ON|OFF> [REDIRECT client-id] [PREFIX prefix [PREFIX prefix ...]] [BCAST] [OPTIN] [OPTOUT] [NOLOOP]",
                        -3,
                        "Has the server say when keys that the client may have cached change.")
                .flags(flags)
                .runs(commands::tracking);
        client.declare("CACHING <YES|NO>", 3, "Says whether the next command's keys are tracked.")
                .flags(flags)
                .runs(commands::caching);
        client.declare("GETREDIR", 2, "Returns the client that gets the invalidations.")
                .flags(flags)
                .runs(call -> call.reply().integer(redirect(tracking.tracker(call.client()))));
        client.declare("TRACKINGINFO", 2, "Describes the connection's tracking.")
                .flags(flags)
                .runs(commands::info);
    }

    private static long redirect(@Nullable Tracker tracker) {
        return tracker == null ? -1 : tracker.redirect;
    }

    private void tracking(Call call) {
        Options options = readOptions(call);
        if (call.is(2, "on")) {
            turnOn(call, options);
        } else if (call.is(2, "off")) {
            tracking.stop(call.client());
        } else {
            throw CommandException.SYNTAX;
        }
        call.reply().ok();
    }

    private Options readOptions(Call call) {
        Options options = new Options();
        for (int i = 3; i < call.count(); i++) {
            if (call.is(i, "redirect") && i + 1 < call.count()) {
                if (options.redirect != 0) {
                    throw CommandException.err("A client can only redirect to a single other client");
                }
                options.redirect = call.integer(++i);
                if (clients.find(options.redirect) == null) {
                    throw CommandException.err("The client ID you want redirect to does not exist");
                }
            } else if (call.is(i, "prefix") && i + 1 < call.count()) {
                options.prefixes.add(++i);
                if (options.prefixes.size() + tracking.broadcasts.prefixes.count(call.client()) > MAX_PREFIXES) {
                    throw CommandException.err("A client can have at most " + MAX_PREFIXES + " prefixes");
                }
            } else {
                switch (call.quote(i).toLowerCase(Locale.ROOT)) {
                    case "bcast" -> options.scopes.add(Tracker.Scope.BCAST);
                    case "optin" -> options.scopes.add(Tracker.Scope.OPTIN);
                    case "optout" -> options.scopes.add(Tracker.Scope.OPTOUT);
                    case "noloop" -> options.noLoop = true;
                    default -> throw CommandException.SYNTAX;
                }
            }
        }
        return options;
    }

    private void turnOn(Call call, Options options) {
        Tracker old = tracking.tracker(call.client());
        boolean broadcast = options.scopes.contains(Tracker.Scope.BCAST);
        if (!broadcast && !options.prefixes.isEmpty()) {
            throw CommandException.err("PREFIX option requires BCAST mode to be enabled");
        }
        if (old != null && broadcast != (old.scope == Tracker.Scope.BCAST)) {
            throw CommandException.err("You can't switch BCAST mode on/off" + SWITCH);
        }
        if (options.scopes.size() > 1) {
            throw CommandException.err(
                    broadcast
                            ? "OPTIN and OPTOUT are not compatible with BCAST"
                            : "You can't use both OPTIN and OPTOUT");
        }
        Tracker.Scope scope = options.scopes.stream().findFirst().orElse(Tracker.Scope.READ);
        if (old != null && old.scope != scope && old.scope != Tracker.Scope.READ && scope != Tracker.Scope.READ) {
            throw CommandException.err("You can't switch OPTIN/OPTOUT mode" + SWITCH);
        }
        checkOverlaps(call, options.prefixes);
        Tracker tracker = tracking.start(call.client(), scope);
        tracker.redirect = options.redirect;
        tracker.redirectBroken = false;
        tracker.noLoop = options.noLoop;
        Interests prefixes = tracking.broadcasts.prefixes;
        options.prefixes.forEach(position -> prefixes.add(call.client(), 0, call.argument(position)));
        if (broadcast && options.prefixes.isEmpty()) {
            prefixes.add(call.client(), 0, new Slice());
        }
    }

    private void checkOverlaps(Call call, List<Integer> positions) {
        Interests prefixes = tracking.broadcasts.prefixes;
        for (int i = 0; i < positions.size(); i++) {
            Slice prefix = call.argument(positions.get(i));
            for (long link = prefixes.firstOf(call.client()); link != 0; link = Interests.nextOfClient(link)) {
                checkOverlap(prefix, prefixes.name(Interests.topicOf(link)), "an existing");
            }
            for (int later : positions.subList(i + 1, positions.size())) {
                checkOverlap(prefix, call.argument(later), "another provided");
            }
        }
    }

    private static void checkOverlap(Slice prefix, Slice other, String which) {
        if (Broadcasts.startsWith(prefix, other) || Broadcasts.startsWith(other, prefix)) {
            throw CommandException.err(
                    "Prefix '%s' overlaps with %s prefix '%s'. Prefixes for a single client must not overlap."
                            .formatted(prefix, which, other));
        }
    }

    private void caching(Call call) {
        Tracker tracker = tracking.tracker(call.client());
        if (tracker == null) {
            throw CommandException.err(
                    "CLIENT CACHING can be called only when the client is in tracking mode with OPTIN or OPTOUT mode enabled");
        }
        boolean yes = call.is(2, "yes");
        if (!yes && !call.is(2, "no")) {
            throw CommandException.SYNTAX;
        }
        Tracker.Scope needed = yes ? Tracker.Scope.OPTIN : Tracker.Scope.OPTOUT;
        if (tracker.scope != needed) {
            throw CommandException.err("CLIENT CACHING " + (yes ? "YES" : "NO")
                    + " is only valid when tracking is enabled in " + needed + " mode.");
        }
        tracker.caching = true;
        call.reply().ok();
    }

    private void info(Call call) {
        Tracker tracker = tracking.tracker(call.client());
        List<String> flags = tracker == null ? List.of("off") : flags(tracker);
        Interests prefixes = tracking.broadcasts.prefixes;
        Reply reply = call.reply();
        reply.map(3);
        reply.bulk("flags");
        reply.set(flags.size());
        flags.forEach(reply::bulk);
        reply.bulk("redirect");
        reply.integer(redirect(tracker));
        reply.bulk("prefixes");
        reply.array(prefixes.count(call.client()));
        for (long link = prefixes.firstOf(call.client()); link != 0; link = Interests.nextOfClient(link)) {
            reply.bulk(prefixes.name(Interests.topicOf(link)));
        }
    }

    private static List<String> flags(Tracker tracker) {
        List<String> flags = new ArrayList<>(List.of("on"));
        if (tracker.scope != Tracker.Scope.READ) {
            flags.add(tracker.scope.name().toLowerCase(Locale.ROOT));
        }
        if (tracker.caching) {
            flags.add(tracker.scope == Tracker.Scope.OPTIN ? "caching-yes" : "caching-no");
        }
        if (tracker.noLoop) {
            flags.add("noloop");
        }
        if (tracker.redirectBroken) {
            flags.add("broken_redirect");
        }
        return flags;
    }
}
