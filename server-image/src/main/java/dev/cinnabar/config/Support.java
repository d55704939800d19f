package dev.cinnabar.config;

/** What the engine does with a setting. */
public enum Support {
    /** It takes effect. */
    FULL("full"),
    /** It concerns something that this engine does not have by design, such as jemalloc or a forked child. */
    NO_MEANING("no-meaning"),
    /** It tunes a feature that is absent. Any valid value is accepted, and has no effect. */
    DORMANT("no-meaning"),
    /** It turns on a feature that is absent. Any value but the default is refused. */
    DEFAULT_ONLY("default-only");

    private final String catalogName;

    Support(String catalogName) {
        this.catalogName = catalogName;
    }

    String catalogName() {
        return catalogName;
    }
}
