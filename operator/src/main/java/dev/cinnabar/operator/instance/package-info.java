/**
 * The wire to the engines: a standing connection to each, which keeps its latest state at hand and carries out orders,
 * so that no pass ever waits for an instance. It knows nothing of Kubernetes and uses no other package.
 */
@NullMarked
package dev.cinnabar.operator.instance;

import org.jspecify.annotations.NullMarked;
