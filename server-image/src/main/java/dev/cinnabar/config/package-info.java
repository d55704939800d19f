/**
 * Every setting, declared once in a holder class for its topic, and how values reach it: from {@code redis.conf} files,
 * the command line and CONFIG SET. It uses no other package of the engine.
 *
 * <p>Text here is bytes, one {@code char} each (ISO-8859-1), so that any password survives. The values of settings that
 * name files are the exception: they are decoded, ready for {@code Path.of}.
 */
@NullMarked
package dev.cinnabar.config;

import org.jspecify.annotations.NullMarked;
