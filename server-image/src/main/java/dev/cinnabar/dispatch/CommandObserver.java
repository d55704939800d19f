package dev.cinnabar.dispatch;

import dev.cinnabar.command.Call;

/** Hears of commands that have run. Each observer costs every command a call, so it should listen only while in use. */
public interface CommandObserver {
    /** A command of any {@link Origin} has replied. One that blocks is reported once, when it ends. */
    default void ran(Call call, long durationNanos) {}

    /** A client's command is over, with all that it ran inside itself. Other commands may be run from here. */
    default void afterCommand() {}
}
