package dev.cinnabar.admin;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a command's line of syntax into the tree of arguments that COMMAND DOCS gives, and redis-cli hints from. */
final class Syntax {
    private static final Pattern TOKEN = Pattern.compile("[\\[\\]<>|]|[^\\[\\]<>| ]+");

    /** The kinds of argument. */
    enum Kind {
        VALUE,
        PURE_TOKEN,
        ONE_OF,
        BLOCK
    }

    record Argument(
            Kind kind, String name, @Nullable String token, boolean optional, boolean multiple, List<Argument> parts) {
        Argument(Kind kind, List<Argument> parts) {
            this(kind, parts.getFirst().name, null, false, false, parts);
        }

        Argument with(@Nullable String newToken, boolean isOptional, boolean isMultiple) {
            return new Argument(kind, name, newToken, isOptional, isMultiple, parts);
        }
    }

    private final ArrayDeque<String> tokens = new ArrayDeque<>();

    private Syntax(String line) {
        TOKEN.matcher(line).results().skip(1).forEach(match -> tokens.add(match.group()));
    }

    /** The arguments after the first word of a line. */
    static List<Argument> parse(String line) {
        return new Syntax(line).sequence();
    }

    private List<Argument> sequence() {
        List<Argument> arguments = new ArrayList<>();
        while (!tokens.isEmpty() && !Set.of("]", ">", "|", "...").contains(tokens.getFirst())) {
            String word = tokens.removeFirst();
            if (word.equals("[") || word.equals("<")) {
                group(arguments, word.equals("["));
            } else if (!isKeyword(word)) {
                arguments.add(new Argument(Kind.VALUE, word, null, false, false, List.of()));
            } else if (!tokens.isEmpty()
                    && Character.isLowerCase(tokens.getFirst().charAt(0))) {
                arguments.add(new Argument(Kind.VALUE, tokens.removeFirst(), word, false, false, List.of()));
            } else {
                arguments.add(
                        new Argument(Kind.PURE_TOKEN, word.toLowerCase(Locale.ROOT), word, false, false, List.of()));
            }
        }
        return arguments;
    }

    /** Reads up to the closing bracket. In {@code a b [a b ...]} the group only says that what came before repeats. */
    private void group(List<Argument> arguments, boolean optional) {
        List<Argument> first = sequence();
        List<Argument> choices = new ArrayList<>(List.of(single(first)));
        while (tokens.getFirst().equals("|")) {
            tokens.removeFirst();
            choices.add(single(sequence()));
        }
        boolean repeats = tokens.removeFirst().equals("...");
        if (repeats) {
            tokens.removeFirst();
        }
        Argument group = choices.size() == 1 ? choices.getFirst() : new Argument(Kind.ONE_OF, choices);
        List<Argument> before = arguments.subList(Math.max(0, arguments.size() - first.size()), arguments.size());
        if (repeats && names(before).equals(names(first))) {
            Argument repeated = single(List.copyOf(before));
            before.clear();
            arguments.add(repeated.with(repeated.token(), repeated.optional(), true));
        } else {
            arguments.add(group.with(group.token(), optional, repeats || group.multiple()));
        }
    }

    private static List<String> names(List<Argument> arguments) {
        return arguments.stream().map(Argument::name).toList();
    }

    private static Argument single(List<Argument> arguments) {
        return arguments.size() == 1 ? arguments.getFirst() : new Argument(Kind.BLOCK, arguments);
    }

    private static boolean isKeyword(String word) {
        return !Character.isLowerCase(word.charAt(0));
    }
}
