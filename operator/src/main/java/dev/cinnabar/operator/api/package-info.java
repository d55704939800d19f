/**
 * The public API: the {@code Cache} resource, from which the CRD is generated, and the names that users may rely on. It
 * uses no other package.
 *
 * <p>The schema has no defaults. The API server would write them into the spec, and a value that the user left open
 * could no longer be told from one that the user chose.
 */
@NullMarked
package dev.cinnabar.operator.api;

import org.jspecify.annotations.NullMarked;
