package dev.cinnabar.config;

/** Which clients may do something dangerous. */
public enum Access {
    NO,
    YES,
    LOCAL;

    public boolean allows(boolean localClient) {
        return this == YES || (this == LOCAL && localClient);
    }
}
