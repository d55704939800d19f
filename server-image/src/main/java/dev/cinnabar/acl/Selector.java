package dev.cinnabar.acl;

import dev.cinnabar.command.CommandTable;
import dev.cinnabar.memory.Slice;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Commands, keys and channels that go together. A request is allowed if one of a user's selectors allows all of it. */
final class Selector {
    static final int READ = 1;
    static final int WRITE = 2;

    private record KeyPattern(Pattern pattern, int access) {
        String describe() {
            return (access == READ ? "%R~" : access == WRITE ? "%W~" : "~") + pattern.text();
        }
    }

    private final CommandRules commands;
    private final List<KeyPattern> keys = new ArrayList<>();
    private final List<Pattern> channels = new ArrayList<>();
    private boolean allKeys;
    private boolean allChannels;

    Selector(CommandTable table, boolean allChannels) {
        this.commands = new CommandRules(table);
        this.allChannels = allChannels;
    }

    Selector(Selector other) {
        commands = new CommandRules(other.commands);
        keys.addAll(other.keys);
        channels.addAll(other.channels);
        allKeys = other.allKeys;
        allChannels = other.allChannels;
    }

    /** Whether text stays one word of one line when it is saved. */
    static boolean isOneWord(String text) {
        return text.chars().noneMatch(c -> c == 0 || c == ' ' || (c >= '\t' && c <= '\r'));
    }

    CommandRules commands() {
        return commands;
    }

    boolean allowsAllKeys() {
        return allKeys;
    }

    boolean allowsAllChannels() {
        return allChannels;
    }

    /** One pattern must give all of the access that is needed; with none needed, any that matches will do. */
    boolean allowsKey(Slice key, int access) {
        for (int i = 0; i < keys.size(); i++) {
            KeyPattern candidate = keys.get(i);
            if ((candidate.access & access) == access && candidate.pattern.matches(key)) {
                return true;
            }
        }
        return allKeys;
    }

    boolean readsEveryKey() {
        return allKeys
                || keys.stream()
                        .anyMatch(key ->
                                (key.access & READ) != 0 && key.pattern.text().equals("*"));
    }

    /** A subscription's pattern is allowed only by the very same pattern. */
    boolean allowsChannel(Slice channel, boolean isPattern) {
        for (int i = 0; i < channels.size(); i++) {
            if (isPattern ? channels.get(i).isSpelled(channel) : channels.get(i).matches(channel)) {
                return true;
            }
        }
        return allChannels;
    }

    void apply(String rule) {
        switch (rule.toLowerCase(Locale.ROOT)) {
            case "allkeys", "~*" -> resetKeys(true);
            case "resetkeys" -> resetKeys(false);
            case "allchannels", "&*" -> resetChannels(true);
            case "resetchannels" -> resetChannels(false);
            case "allcommands" -> commands.apply("+@all");
            case "nocommands" -> commands.apply("-@all");
            default -> {
                switch (rule.charAt(0)) {
                    case '~', '%' -> addKeys(rule);
                    case '&' -> addChannels(rule.substring(1));
                    case '+', '-' -> commands.apply(rule);
                    default -> throw RuleException.syntax();
                }
            }
        }
    }

    String describeKeys() {
        return allKeys ? "~*" : keys.stream().map(KeyPattern::describe).collect(Collectors.joining(" "));
    }

    String describeChannels() {
        return allChannels
                ? "&*"
                : channels.stream().map(channel -> "&" + channel.text()).collect(Collectors.joining(" "));
    }

    /** Rules that make this selector again, whatever {@code acl-pubsub-default} is. */
    String describe() {
        return Stream.of(describeKeys(), allChannels ? "" : "resetchannels", describeChannels(), commands.describe())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" "));
    }

    int ruleCount() {
        return commands.count() + keys.size() + channels.size();
    }

    private void resetKeys(boolean all) {
        keys.clear();
        allKeys = all;
    }

    private void resetChannels(boolean all) {
        channels.clear();
        allChannels = all;
    }

    private void addKeys(String rule) {
        if (allKeys) {
            throw afterStar("allkeys", "resetkeys", "patterns");
        }
        int tilde = rule.indexOf('~');
        if (tilde < 0 || !isOneWord(rule)) {
            throw RuleException.syntax();
        }
        int access = rule.charAt(0) == '~' ? READ | WRITE : access(rule.substring(1, tilde));
        String text = rule.substring(tilde + 1);
        for (int i = 0; i < keys.size(); i++) {
            KeyPattern earlier = keys.get(i);
            if (earlier.pattern.text().equals(text)) {
                keys.set(i, new KeyPattern(earlier.pattern, earlier.access | access));
                return;
            }
        }
        keys.add(new KeyPattern(new Pattern(text), access));
    }

    private static int access(String letters) {
        if (!letters.matches("[RWrw]+")) {
            throw RuleException.syntax();
        }
        String upper = letters.toUpperCase(Locale.ROOT);
        return (upper.contains("R") ? READ : 0) | (upper.contains("W") ? WRITE : 0);
    }

    private void addChannels(String text) {
        if (allChannels) {
            throw afterStar("allchannels", "resetchannels", "channels");
        }
        if (!isOneWord(text)) {
            throw RuleException.syntax();
        }
        if (channels.stream().noneMatch(earlier -> earlier.text().equals(text))) {
            channels.add(new Pattern(text));
        }
    }

    private static RuleException afterStar(String flag, String reset, String what) {
        return new RuleException("Adding a pattern after the * pattern (or the '" + flag + "' flag) is not valid and "
                + "does not have any effect. Try '" + reset + "' to start with an empty list of " + what);
    }
}
