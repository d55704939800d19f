/**
 * The Kubernetes objects that a cache should have, built from its spec without I/O. It may use {@code api} and {@code
 * settings}.
 */
@NullMarked
package dev.cinnabar.operator.model;

import org.jspecify.annotations.NullMarked;
