package dev.cinnabar.config;

/** A refused setting or an unreadable configuration. The message is meant for the user and holds no secret. */
public final class ConfigException extends RuntimeException {
    public ConfigException(String message) {
        super(message);
    }

    public ConfigException(String message, Throwable cause) {
        super(message, cause);
    }
}
