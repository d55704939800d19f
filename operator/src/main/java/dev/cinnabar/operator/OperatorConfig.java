package dev.cinnabar.operator;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.util.Optional;
import java.util.Set;

/** The operator's own settings. The chart gives them as environment variables, such as CINNABAR_ENGINE_IMAGE. */
@ConfigMapping(prefix = "cinnabar")
interface OperatorConfig {
    /** The image for caches that name none. */
    String engineImage();

    @WithDefault("IfNotPresent")
    String engineImagePullPolicy();

    /** The namespaces to serve; all of them if absent. */
    Optional<Set<String>> watchNamespaces();

    /** The Lease, in the operator's own namespace, that its replicas compete for. */
    @WithDefault("cinnabar-operator")
    String leaseName();

    /** Takes effect through application.properties. */
    @WithDefault("INFO")
    String logLevel();
}
