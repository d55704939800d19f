package dev.cinnabar.command;

/** A command's code. It writes one reply, or throws a {@link CommandException}. */
public interface Handler {
    void run(Call call);
}
