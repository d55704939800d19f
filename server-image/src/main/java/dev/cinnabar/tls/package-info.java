/** Turns the TLS settings and their PEM files into handlers for connections. It uses {@code config} and {@code log}. */
@NullMarked
package dev.cinnabar.tls;

import org.jspecify.annotations.NullMarked;
