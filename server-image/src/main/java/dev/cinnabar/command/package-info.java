/**
 * The command table, and what a command sees when it runs. Dispatch, access control, COMMAND and the command reference
 * all derive from these declarations. It uses {@code client}, {@code protocol} and {@code keyspace}.
 */
@NullMarked
package dev.cinnabar.command;

import org.jspecify.annotations.NullMarked;
