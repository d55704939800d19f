package dev.cinnabar.acl;

import dev.cinnabar.command.CommandTable;
import dev.cinnabar.memory.Slice;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** All that the rules say about one user. It never changes once made: more rules make a new one, or fail as a whole. */
final class Permissions {
    /** Passwords, selectors, patterns and command rules together. Each request may have to pass over them. */
    static final int MAX_RULES = 4096;

    private static final int HEAP_BYTES_PER_RULE = 256;

    private final CommandTable table;
    private final Passwords passwords;
    private final List<Selector> selectors = new ArrayList<>();
    private boolean enabled;
    private boolean sanitizesPayload = true;

    /** Those of a new user, who is off and may do nothing. */
    Permissions(CommandTable table, boolean allChannels) {
        this.table = table;
        passwords = new Passwords();
        selectors.add(new Selector(table, allChannels));
    }

    private Permissions(Permissions other) {
        table = other.table;
        passwords = new Passwords(other.passwords);
        selectors.addAll(other.selectors);
        selectors.set(0, new Selector(other.root()));
        enabled = other.enabled;
        sanitizesPayload = other.sanitizesPayload;
    }

    /**
     * These permissions after more rules. A selector may be spread over several of them.
     *
     * @param allChannels whether a new selector starts with every channel
     */
    Permissions with(List<String> rules, boolean allChannels) {
        Permissions next = new Permissions(this);
        for (int first = 0, last; first < rules.size(); first = last + 1) {
            last = endOfRule(rules, first);
            String rule = String.join(" ", rules.subList(first, last + 1));
            try {
                next.apply(rule, allChannels);
                requireFew(next.ruleCount());
            } catch (RuleException e) {
                throw e.in(rule, first);
            }
        }
        return next;
    }

    boolean isEnabled() {
        return enabled;
    }

    Passwords passwords() {
        return passwords;
    }

    /** The root selector comes first. */
    List<Selector> selectors() {
        return selectors;
    }

    Selector root() {
        return selectors.getFirst();
    }

    boolean isUnrestricted() {
        return root().commands().allowsAll() && root().allowsAllKeys() && root().allowsAllChannels();
    }

    boolean allowsChannel(Slice channel, boolean isPattern) {
        return selectors.stream().anyMatch(selector -> selector.allowsChannel(channel, isPattern));
    }

    List<String> flags() {
        List<String> flags = new ArrayList<>(List.of(enabled ? "on" : "off"));
        if (passwords.takesAny()) {
            flags.add("nopass");
        }
        flags.add(sanitizesPayload ? "sanitize-payload" : "skip-sanitize-payload");
        return flags;
    }

    /** Rules that give a new user these permissions. */
    String describe() {
        List<String> words = flags();
        passwords.hashes().forEach(hash -> words.add("#" + hash));
        words.add(root().describe());
        selectors.stream().skip(1).forEach(selector -> words.add("(" + selector.describe() + ")"));
        return String.join(" ", words);
    }

    /** A generous estimate. */
    long heapBytes() {
        return (long) HEAP_BYTES_PER_RULE * (ruleCount() + selectors.size() + 1)
                + 2L * describe().length();
    }

    private int ruleCount() {
        int count = passwords.hashes().size() + selectors.size() - 1;
        for (Selector selector : selectors) {
            count += selector.ruleCount();
        }
        return count;
    }

    private static void requireFew(int rules) {
        if (rules > MAX_RULES) {
            throw new RuleException("A user can have at most " + MAX_RULES + " rules");
        }
    }

    private static int endOfRule(List<String> rules, int first) {
        if (!rules.get(first).startsWith("(")) {
            return first;
        }
        for (int last = first; last < rules.size(); last++) {
            if (rules.get(last).endsWith(")")) {
                return last;
            }
        }
        throw new RuleException("Unmatched parenthesis in acl selector", rules.get(first), first);
    }

    private void apply(String rule, boolean allChannels) {
        switch (rule.toLowerCase(Locale.ROOT)) {
            case "" -> {}
            case "on" -> enabled = true;
            case "off" -> enabled = false;
            case "sanitize-payload" -> sanitizesPayload = true;
            case "skip-sanitize-payload" -> sanitizesPayload = false;
            case "nopass" -> passwords.reset(true);
            case "resetpass" -> passwords.reset(false);
            case "clearselectors" -> selectors.subList(1, selectors.size()).clear();
            case "reset" -> reset(allChannels);
            default -> {
                switch (rule.charAt(0)) {
                    case '>' -> passwords.add(Passwords.hash(rule.substring(1)));
                    case '#' -> passwords.add(rule.substring(1));
                    case '<' -> passwords.remove(Passwords.hash(rule.substring(1)));
                    case '!' -> passwords.remove(rule.substring(1));
                    case '(' -> addSelector(rule.substring(1, rule.length() - 1), allChannels);
                    default -> root().apply(rule);
                }
            }
        }
    }

    private void reset(boolean allChannels) {
        passwords.reset(false);
        selectors.clear();
        selectors.add(new Selector(table, allChannels));
        enabled = false;
        sanitizesPayload = true;
    }

    private void addSelector(String rules, boolean allChannels) {
        Selector selector = new Selector(table, allChannels);
        for (String rule : rules.split(" ", -1)) {
            // Once saved, such a rule would seem to end the selector.
            if (rule.endsWith(")")) {
                throw RuleException.syntax();
            }
            if (!rule.isEmpty()) {
                selector.apply(rule);
                requireFew(selector.ruleCount());
            }
        }
        selectors.add(selector);
    }
}
