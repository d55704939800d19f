package dev.cinnabar.operator.model;

/** The image, and its pull policy, for caches that name none. */
public record EngineImage(String reference, String pullPolicy) {}
