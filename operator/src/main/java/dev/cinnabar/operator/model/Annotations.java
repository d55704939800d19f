package dev.cinnabar.operator.model;

/** The operator's own records on the objects that it makes. They are no part of the public API. */
public final class Annotations {
    /** A digest of the object as last applied. It shows that a field was dropped, which comparing values cannot. */
    public static final String APPLIED = "cinnabar.dev/applied";

    /** A pod's {@link StartInputs}. */
    public static final String STARTED_WITH = "cinnabar.dev/started-with";

    /** A digest of a pod's mounted files. A change makes the kubelet refresh them now, not at its next round. */
    public static final String FILES = "cinnabar.dev/files";

    /** The keys that came from {@code spec.podMetadata.labels}, so that they can be removed again. */
    public static final String CUSTOM_LABELS = "cinnabar.dev/custom-labels";

    /** The same for {@code spec.podMetadata.annotations}. */
    public static final String CUSTOM_ANNOTATIONS = "cinnabar.dev/custom-annotations";

    private Annotations() {}
}
