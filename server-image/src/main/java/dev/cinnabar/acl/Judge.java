package dev.cinnabar.acl;

import dev.cinnabar.command.Command;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.KeySpec;
import dev.cinnabar.command.KeyUse;
import dev.cinnabar.protocol.Request;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides whether permissions allow a request. A request that is allowed makes no garbage. */
final class Judge {
    private enum Channels {
        NONE,
        FIRST,
        ALL,
        PATTERNS
    }

    private final KeyCheck keyCheck = new KeyCheck();
    private final Channels[] channelsByCommand;

    /** Finds the first key of a request that a selector does not allow. */
    @SuppressWarnings("NullAway.Init")
    private static final class KeyCheck implements KeySpec.Visitor {
        private Selector selector;
        private Request request;
        private int denied;

        /** Returns its position, or 0. A request too malformed to tell its keys is left for its command to refuse. */
        int run(Selector selector, Command command, Request request) {
            this.selector = selector;
            this.request = request;
            denied = 0;
            command.visitKeys(request, this);
            return denied;
        }

        @Override
        public void key(int position, Set<KeyUse> uses) {
            if (denied == 0
                    && !uses.contains(KeyUse.NOT_KEY)
                    && !selector.allowsKey(request.get(position), access(uses))) {
                denied = position;
            }
        }

        private static int access(Set<KeyUse> uses) {
            boolean writes =
                    uses.contains(KeyUse.UPDATE) || uses.contains(KeyUse.INSERT) || uses.contains(KeyUse.DELETE);
            return (uses.contains(KeyUse.ACCESS) ? Selector.READ : 0) | (writes ? Selector.WRITE : 0);
        }
    }

    /** The table must be complete. */
    Judge(CommandTable table) {
        channelsByCommand = table.all()
                .sorted(Comparator.comparingInt(Command::id))
                .map(command -> switch (command.name()) {
                    case "publish", "spublish" -> Channels.FIRST;
                    case "subscribe", "ssubscribe" -> Channels.ALL;
                    case "psubscribe" -> Channels.PATTERNS;
                    default -> Channels.NONE;
                })
                .toArray(Channels[]::new);
    }

    /** Returns null if the request, which has the right arity, is allowed. */
    @Nullable
    Denial judge(Permissions permissions, Command command, Request request) {
        List<Selector> selectors = permissions.selectors();
        Denial furthest = Denial.COMMAND;
        for (int i = 0; i < selectors.size(); i++) {
            Denial denial = judge(selectors.get(i), command, request);
            if (denial == null) {
                return null;
            }
            furthest = denial.isAfter(furthest) ? denial : furthest;
        }
        return furthest;
    }

    /** Whether a selector that allows the request also allows reading every key. */
    boolean allowsReadingEveryKey(Permissions permissions, Command command, Request request) {
        return permissions.selectors().stream()
                .anyMatch(selector -> selector.readsEveryKey() && judge(selector, command, request) == null);
    }

    private @Nullable Denial judge(Selector selector, Command command, Request request) {
        if (!selector.commands().allows(command, request)) {
            return Denial.COMMAND;
        }
        int key = selector.allowsAllKeys() ? 0 : keyCheck.run(selector, command, request);
        if (key != 0) {
            return new Denial(Reason.KEY, key);
        }
        Channels channels = channelsByCommand[command.id()];
        if (channels != Channels.NONE && !selector.allowsAllChannels()) {
            int end = channels == Channels.FIRST ? 2 : request.count();
            for (int i = 1; i < end; i++) {
                if (!selector.allowsChannel(request.get(i), channels == Channels.PATTERNS)) {
                    return new Denial(Reason.CHANNEL, i);
                }
            }
        }
        return null;
    }
}
