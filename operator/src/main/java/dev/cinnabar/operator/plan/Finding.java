package dev.cinnabar.operator.plan;

/** A cause for a condition or an event to name. Reasons are part of the public API. */
public record Finding(String reason, String message) {}
