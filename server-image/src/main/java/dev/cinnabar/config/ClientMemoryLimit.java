package dev.cinnabar.config;

/** The value of {@code maxmemory-clients}: bytes, or a percentage of {@code maxmemory}. Zero is no limit. */
public record ClientMemoryLimit(long amount, boolean percent) {
    public long bytes(long maxmemory) {
        return percent ? maxmemory / 100 * amount + maxmemory % 100 * amount / 100 : amount;
    }

    static ClientMemoryLimit parse(String text) {
        if (!text.matches("[0-9]+(%|[kmgKMG]?[bB]?)")) {
            throw new ConfigException("argument must be a memory or percent value");
        }
        if (!text.endsWith("%")) {
            return new ClientMemoryLimit(Numbers.memory(text, 0), false);
        }
        long share = Numbers.integer(
                text.substring(0, text.length() - 1), 0, 100, "percentage argument must be less or equal to 100");
        return new ClientMemoryLimit(share, share != 0);
    }

    String format() {
        return percent ? amount + "%" : String.valueOf(amount);
    }
}
