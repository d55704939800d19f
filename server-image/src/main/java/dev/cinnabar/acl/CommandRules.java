package dev.cinnabar.acl;

import dev.cinnabar.command.Category;
import dev.cinnabar.command.Command;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Flag;
import dev.cinnabar.protocol.Request;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which commands a selector allows: a bit for each, and the rules that led there, which is how they are shown. */
final class CommandRules {
    /**
     * Commands of Redis that may be missing here, whole or in part. Rules written for Redis name them, mostly to forbid
     * them, and must still load.
     */
    private static final Set<String> FOREIGN = Set.of(
            ("asking bgrewriteaof bgsave cluster debug dump failover lastsave migrate module pfdebug pfselftest psync "
                            + "readonly readwrite replconf replicaof restore restore-asking role save sentinel "
                            + "slaveof sync wait waitaof")
                    .split(" "));

    private final CommandTable table;
    private final BitSet allowed = new BitSet();
    private final Map<Command, Set<String>> firstArguments = new HashMap<>();

    /** The sign of each rule since the last {@code @all}, oldest first. */
    private final Map<String, Character> signs = new LinkedHashMap<>();

    private boolean startsFromAll;
    private boolean allowsAll;

    CommandRules(CommandTable table) {
        this.table = table;
    }

    CommandRules(CommandRules other) {
        table = other.table;
        allowed.or(other.allowed);
        other.firstArguments.forEach((command, words) -> firstArguments.put(command, new HashSet<>(words)));
        signs.putAll(other.signs);
        startsFromAll = other.startsFromAll;
        allowsAll = other.allowsAll;
    }

    static @Nullable Category category(String name) {
        return Arrays.stream(Category.values())
                .filter(category -> category.redisName().equalsIgnoreCase(name))
                .findFirst()
                .orElse(null);
    }

    boolean allowsAll() {
        return allowsAll;
    }

    boolean allows(Command command, Request request) {
        return allowed.get(command.id()) || command.has(Flag.NO_AUTH) || allowsFirstArgument(command, request);
    }

    /** Applies a rule that begins with a sign. */
    void apply(String rule) {
        boolean allow = rule.charAt(0) == '+';
        String name = lowerCase(rule.substring(1));
        if (name.equals("@all")) {
            table.all().forEach(command -> set(command, allow));
            signs.clear();
            startsFromAll = allow;
            allowsAll = allow;
            return;
        }
        if (name.startsWith("@")) {
            Category category = known(category(name.substring(1)));
            table.all()
                    .filter(command -> command.categories().contains(category))
                    .forEach(command -> set(command, allow));
        } else if (isForeign(name)) {
            signs.keySet().removeIf(earlier -> earlier.startsWith(name + "|"));
        } else if (allow && name.contains("|")) {
            allowPart(name);
        } else {
            set(known(table.find(name)), allow);
            signs.keySet().removeIf(earlier -> earlier.startsWith(name + "|"));
        }
        allowsAll &= allow;
        signs.remove(name);
        signs.put(name, rule.charAt(0));
    }

    String describe() {
        StringBuilder text = new StringBuilder(startsFromAll ? "+@all" : "-@all");
        signs.forEach((name, sign) -> text.append(' ').append(sign).append(name));
        return text.toString();
    }

    int count() {
        return signs.size();
    }

    private boolean isForeign(String name) {
        String first = name.split("\\|", 2)[0];
        Command command = table.find(first);
        return FOREIGN.contains(first)
                && name.matches("[^|]+(\\|[-a-z0-9]+)?")
                && (command == null || (!command.subcommands().isEmpty() && table.find(name) == null));
    }

    /** Allows a subcommand, or a command with one first argument. */
    private void allowPart(String name) {
        int bar = name.lastIndexOf('|');
        Command command = known(table.find(name.substring(0, bar)));
        String part = name.substring(bar + 1);
        if (command.parent() != null) {
            throw new RuleException("Allowing first-arg of a subcommand is not supported");
        }
        if (part.isEmpty() || !Selector.isOneWord(part)) {
            throw RuleException.syntax();
        }
        if (command.subcommands().isEmpty()) {
            firstArguments.computeIfAbsent(command, _ -> new HashSet<>()).add(part);
        } else {
            set(known(table.find(name)), true);
        }
    }

    private boolean allowsFirstArgument(Command command, Request request) {
        Set<String> words = firstArguments.get(command);
        if (words != null && request.count() > 1) {
            for (String word : words) {
                if (request.get(1).is(word)) {
                    return true;
                }
            }
        }
        return false;
    }

    private void set(Command command, boolean allow) {
        allowed.set(command.id(), allow);
        firstArguments.remove(command);
        command.subcommands().forEach(subcommand -> set(subcommand, allow));
    }

    private static <T> T known(@Nullable T found) {
        if (found == null) {
            throw new RuleException("Unknown command or category name in ACL");
        }
        return found;
    }

    /** Each character stands for a byte, so only ASCII has a case. */
    private static String lowerCase(String text) {
        StringBuilder lower = new StringBuilder(text.length());
        text.chars().forEach(c -> lower.append((char) (c >= 'A' && c <= 'Z' ? c | 0x20 : c)));
        return lower.toString();
    }
}
