/**
 * Runs the passes: reads Kubernetes and the links, asks {@code plan} what to do, and does it. The only package besides
 * the root that talks to the API server; it may use all the others.
 */
@NullMarked
package dev.cinnabar.operator.reconcile;

import org.jspecify.annotations.NullMarked;
