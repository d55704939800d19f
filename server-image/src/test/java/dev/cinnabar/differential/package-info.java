/**
 * Sends the same generated commands to two servers and requires the same replies and data. To cover more commands, add
 * a {@link dev.cinnabar.differential.Family}. Uses only the harness.
 */
@NullMarked
package dev.cinnabar.differential;

import org.jspecify.annotations.NullMarked;
