package dev.cinnabar.keyspace;

/** How the values are freed that the server removes of its own accord. */
public record Laziness(Disposal expired, Disposal evicted, Disposal replaced) {}
