package dev.cinnabar.info;

import java.util.Objects;

/** Which server this is. */
public final class Version {
    /** The Redis whose behaviour clients may expect. */
    public static final String REDIS = "7.2.4";

    public static final String CINNABAR =
            Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "development");

    private Version() {}
}
