/**
 * Measures Cinnabar beside Valkey and Redis, by the method in docs/performance.md. The rows are declared in {@link
 * dev.cinnabar.bench.Workloads}. Shares no code with the engine, and needs Linux.
 */
@NullMarked
package dev.cinnabar.bench;

import org.jspecify.annotations.NullMarked;
