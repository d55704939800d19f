package dev.cinnabar.command;

import dev.cinnabar.protocol.Request;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A command or subcommand as it was declared. */
public final class Command {
    final NameIndex subcommands = new NameIndex();

    private final @Nullable Command parent;
    private final int id;
    private final String word;
    private final String name;
    private final Group group;
    private final String syntax;
    private final String summary;
    private final int arity;
    private final EnumSet<Flag> flags;
    private final EnumSet<Category> categories;
    private final List<KeySpec> keys;
    private final KeySpec.@Nullable Finder finder;
    private final List<String> tips;
    private final Handler handler;
    private final int firstKey;
    private final CommandStatistics statistics = new CommandStatistics();

    Command(Declaration declared, Handler handler, int id) {
        this.id = id;
        this.handler = handler;
        parent = declared.parent;
        word = declared.syntax.split(" ", 2)[0].toLowerCase(Locale.ROOT);
        name = parent == null ? word : parent.name + "|" + word;
        syntax = declared.syntax;
        group = declared.group;
        summary = declared.summary;
        arity = declared.arity;
        keys = List.copyOf(declared.keys);
        finder = declared.finder;
        tips = List.copyOf(declared.tips);
        flags = EnumSet.copyOf(declared.flags);
        if (!keys.stream().allMatch(KeySpec::isFixed)) {
            flags.add(Flag.MOVABLEKEYS);
        }
        categories = impliedCategories(flags, declared.categories);
        firstKey =
                !keys.isEmpty() && keys.getFirst().isFixed() && keys.getFirst().start() instanceof KeySpec.AtIndex at
                        ? at.index()
                        : 0;
    }

    /** Commands are numbered from 0, in the order of their declaration. */
    public int id() {
        return id;
    }

    /** In lower case, such as {@code get} or {@code config|set}. */
    public String name() {
        return name;
    }

    /** The last part of the name. */
    public String word() {
        return word;
    }

    public @Nullable Command parent() {
        return parent;
    }

    /** By name. */
    public Collection<Command> subcommands() {
        return subcommands.all();
    }

    public Group group() {
        return group;
    }

    /** Such as {@code SET key value [NX|XX]}; a subcommand's begins with its own word. */
    public String syntax() {
        return syntax;
    }

    public String summary() {
        return summary;
    }

    /** The number of arguments with the name; if negative, the least number. */
    public int arity() {
        return arity;
    }

    public boolean accepts(int argumentCount) {
        return arity > 0 ? argumentCount == arity : argumentCount >= -arity;
    }

    public boolean has(Flag flag) {
        return flags.contains(flag);
    }

    public Set<Flag> flags() {
        return Collections.unmodifiableSet(flags);
    }

    public Set<Category> categories() {
        return Collections.unmodifiableSet(categories);
    }

    public List<KeySpec> keys() {
        return keys;
    }

    /** The position of the first key if it is always the same, otherwise 0. */
    public int firstKey() {
        return firstKey;
    }

    /** Visits the keys of a request with the right arity. Returns false if its arguments are too malformed to tell. */
    public boolean visitKeys(Request request, KeySpec.Visitor visitor) {
        if (finder != null) {
            return finder.find(request, visitor);
        }
        for (int i = 0; i < keys.size(); i++) {
            if (!keys.get(i).visit(request, visitor)) {
                return false;
            }
        }
        return true;
    }

    public List<String> tips() {
        return tips;
    }

    public Handler handler() {
        return handler;
    }

    public CommandStatistics statistics() {
        return statistics;
    }

    private static EnumSet<Category> impliedCategories(Set<Flag> flags, EnumSet<Category> declared) {
        EnumSet<Category> all = EnumSet.copyOf(declared);
        all.add(flags.contains(Flag.FAST) ? Category.FAST : Category.SLOW);
        for (Flag flag : flags) {
            switch (flag) {
                case WRITE -> all.add(Category.WRITE);
                case READONLY -> all.add(declared.contains(Category.SCRIPTING) ? Category.SCRIPTING : Category.READ);
                case ADMIN -> all.addAll(EnumSet.of(Category.ADMIN, Category.DANGEROUS));
                case PUBSUB -> all.add(Category.PUBSUB);
                case BLOCKING -> all.add(Category.BLOCKING);
                default -> {}
            }
        }
        return all;
    }
}
