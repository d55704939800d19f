package dev.cinnabar.command;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A command that is being declared. {@link #runs} enters it in the table. */
public final class Declaration {
    final @Nullable Command parent;
    final Group group;
    final String syntax;
    final int arity;
    final String summary;
    final EnumSet<Flag> flags = EnumSet.noneOf(Flag.class);
    final EnumSet<Category> categories = EnumSet.noneOf(Category.class);
    final List<KeySpec> keys = new ArrayList<>();
    final List<String> tips = new ArrayList<>();
    KeySpec.@Nullable Finder finder;

    private final CommandTable table;

    Declaration(CommandTable table, @Nullable Command parent, Group group, String syntax, int arity, String summary) {
        this.table = table;
        this.parent = parent;
        this.group = group;
        this.syntax = syntax;
        this.arity = arity;
        this.summary = summary;
        if (group.category != null) {
            categories.add(group.category);
        }
    }

    public Declaration flags(Flag... added) {
        Collections.addAll(flags, added);
        return this;
    }

    /** Adds ACL categories to those that follow from the group and the flags. */
    public Declaration categories(Category... added) {
        Collections.addAll(categories, added);
        return this;
    }

    /** As {@link #categories}, for a command that is not in the category of its group. */
    public Declaration onlyCategories(Category... chosen) {
        categories.clear();
        return categories(chosen);
    }

    public Declaration keys(KeySpec... added) {
        Collections.addAll(keys, added);
        return this;
    }

    /** Declares one key, right after the name. */
    public Declaration key(KeyUse... uses) {
        return keys(KeySpec.at(parent == null ? 1 : 2, uses));
    }

    /** Finds a request's keys by code instead of by the specifications. */
    public Declaration findingKeysBy(KeySpec.Finder keyFinder) {
        finder = keyFinder;
        return this;
    }

    /** Redis's hints for cluster clients and proxies, such as {@code request_policy:multi_shard}. */
    public Declaration tips(String... added) {
        Collections.addAll(tips, added);
        return this;
    }

    public Command runs(Handler handler) {
        return table.add(new Command(this, handler, table.size()));
    }
}
