package dev.cinnabar.lua.syntax;

/** One declaration of a local variable. Every use in the tree refers to the same instance. */
public final class Local {
    private final String name;
    boolean captured;
    boolean used;

    Local(String name) {
        this.name = name;
    }

    public String name() {
        return name;
    }

    /** Whether an inner function uses the variable, so that it may outlive its call. */
    public boolean isCaptured() {
        return captured;
    }
}
