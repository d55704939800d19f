package dev.cinnabar.operator.settings;

/** Says what a value must look like. It never repeats the value, which may be a secret in the wrong place. */
final class BadValueException extends Exception {
    private final String complaint;

    BadValueException(String complaint) {
        super(complaint);
        this.complaint = complaint;
    }

    /** Completes a sentence that starts with the setting's name. */
    String complaint() {
        return complaint;
    }
}
