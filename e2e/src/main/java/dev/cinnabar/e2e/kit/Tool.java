package dev.cinnabar.e2e.kit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A command-line program, run in the root of the repository and pointed at the cluster under test. */
public final class Tool {
    private static final Duration TIMEOUT = Duration.ofMinutes(6);

    /** What a finished program returned and printed. */
    public record Result(int exitCode, String output, String errors) {}

    private final List<String> command;
    private final Map<String, String> environment;
    private final String input;

    Tool(List<String> command, Map<String, String> environment, String input) {
        this.command = command;
        this.environment = environment;
        this.input = input;
    }

    /** This tool with more leading arguments. */
    public Tool with(String... arguments) {
        return new Tool(Stream.concat(command.stream(), Stream.of(arguments)).toList(), environment, input);
    }

    /** This tool with the text as its standard input. */
    public Tool withInput(String text) {
        return new Tool(command, environment, text);
    }

    /** Returns the standard output, and fails the test unless the program succeeds. */
    public String run(String... arguments) {
        Result result = attempt(arguments);
        if (result.exitCode() != 0) {
            throw new AssertionError("`%s` ended with code %d:%n%s%s"
                    .formatted(with(arguments), result.exitCode(), result.output(), result.errors()));
        }
        return result.output();
    }

    /** Runs the program, whether or not it succeeds. */
    public Result attempt(String... arguments) {
        try {
            Path folder = Files.createTempDirectory("cinnabar-e2e");
            Path in = Files.writeString(folder.resolve("in"), input);
            Path out = folder.resolve("out");
            Path err = folder.resolve("err");
            try {
                Process process = with(arguments)
                        .builder()
                        .redirectInput(in.toFile())
                        .redirectOutput(out.toFile())
                        .redirectError(err.toFile())
                        .start();
                return new Result(exitCode(process), Files.readString(out), Files.readString(err));
            } finally {
                for (Path path : List.of(in, out, err, folder)) {
                    Files.deleteIfExists(path);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    ProcessBuilder builder() {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(Settings.repository().toFile());
        // Variables such as HELM_KUBECONTEXT would point Helm at another cluster than kubectl.
        builder.environment().keySet().removeIf(name -> name.startsWith("HELM_KUBE"));
        builder.environment().putAll(environment);
        return builder;
    }

    private int exitCode(Process process) {
        try {
            if (!process.waitFor(TIMEOUT)) {
                throw new AssertionError("`" + this + "` did not end within " + TIMEOUT.toMinutes() + " minutes");
            }
            return process.exitValue();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted while running `" + this + "`", e);
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }

    @Override
    public String toString() {
        return String.join(" ", command);
    }
}
