/** Health checks and metrics over HTTP, on threads of their own. It uses {@code network} for the bind addresses. */
@NullMarked
package dev.cinnabar.http;

import org.jspecify.annotations.NullMarked;
