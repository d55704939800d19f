/**
 * What tests on a real Kubernetes are written with; start at {@link dev.cinnabar.e2e.kit.KubernetesTest}. It meets
 * Cinnabar as a user does, through images, the chart and the API, and uses no class of the engine or the operator.
 */
@NullMarked
package dev.cinnabar.e2e.kit;

import org.jspecify.annotations.NullMarked;
