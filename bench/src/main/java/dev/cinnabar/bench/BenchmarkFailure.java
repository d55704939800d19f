package dev.cinnabar.bench;

/** Something that would make the figures wrong. Its message is all that the user needs. */
final class BenchmarkFailure extends RuntimeException {
    BenchmarkFailure(String message) {
        super(message);
    }
}
