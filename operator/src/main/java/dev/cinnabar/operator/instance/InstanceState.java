package dev.cinnabar.operator.instance;

import java.util.List;
import java.util.Map;

/** What is known of one engine. Two states are equal unless something has happened that a pass should look at. */
public sealed interface InstanceState {
    /** An attempt to connect is under way, and nothing is known yet. */
    record Connecting() implements InstanceState {}

    /**
     * The engine cannot be asked.
     *
     * @param silent whether nothing came back at all, not even the refusal that a starting pod gives
     */
    record Unreachable(String cause, boolean silent) implements InstanceState {}

    /** The engine answers, and refuses the operator's password. */
    record LockedOut() implements InstanceState {}

    /**
     * What the engine says of itself, and what became of the orders given on this connection.
     *
     * @param settings the reply to CONFIG GET
     * @param users the ACL rules last sent for each user
     * @param userRefusals the engine's errors for those rules, by user
     * @param settingRefusals values that did not take, by setting
     */
    record Reachable(
            String runId,
            String version,
            boolean primary,
            Map<String, String> settings,
            Map<String, List<String>> users,
            Map<String, String> userRefusals,
            Map<String, Refusal> settingRefusals)
            implements InstanceState {}

    /** A value that the engine refused, or accepted and then reported differently. */
    record Refusal(String value, String cause) {}
}
