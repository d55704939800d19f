/**
 * Users, and what each may do. It uses {@code client}, {@code command}, {@code dispatch}, {@code config}, {@code pubsub} and
 * {@code info}.
 */
@NullMarked
package dev.cinnabar.acl;

import org.jspecify.annotations.NullMarked;
