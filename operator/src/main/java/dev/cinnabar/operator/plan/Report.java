package dev.cinnabar.operator.plan;

import dev.cinnabar.operator.api.Cache;
import dev.cinnabar.operator.api.CacheStatus;
import dev.cinnabar.operator.api.Condition;
import dev.cinnabar.operator.instance.InstanceState.Reachable;
import dev.cinnabar.operator.model.Names;
import io.fabric8.kubernetes.api.model.Secret;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What to tell the user after a pass.
 *
 * @param status the status to write, if it differs from the present one
 * @param notices the events that go with that change
 */
public record Report(Optional<CacheStatus> status, List<Notice> notices) {
    private static final int MAX_MESSAGE_LENGTH = 4000;
    private static final Finding AS_SPECIFIED = new Finding("AsSpecified", "Nothing needs attention.");
    private static final Finding IDLE = new Finding("Idle", "No change is under way.");

    /** The contents of an event. */
    public record Notice(boolean warning, Finding finding) {}

    /**
     * Reports on a pass.
     *
     * @param refusals the API server's answers to the steps that failed
     */
    public static Report of(Observation seen, Plan plan, List<Finding> refusals) {
        CacheStatus before = seen.cache().getStatus();
        Health health = Health.of(seen, plan, refusals);
        if (health.kind() == Health.Kind.SETTLING && before != null) {
            // The old status is still true of the generation that it names, and the engine's answer brings a new pass.
            return new Report(Optional.empty(), List.of());
        }
        CacheStatus after = status(
                seen,
                health,
                Stream.concat(refusals.stream(), plan.problems().stream()).toList());
        return after.equals(before)
                ? new Report(Optional.empty(), List.of())
                : new Report(Optional.of(after), notices(before, after));
    }

    private static CacheStatus status(Observation seen, Health health, List<Finding> otherProblems) {
        Finding state = health.finding();
        boolean progressing = health.kind() == Health.Kind.STARTING || health.kind() == Health.Kind.SETTLING;
        boolean serving = health.kind() == Health.Kind.SERVING;
        List<Finding> problems = Stream.concat(
                        serving || progressing ? Stream.empty() : Stream.of(state), otherProblems.stream())
                .distinct()
                .toList();
        Finding degraded = problems.isEmpty()
                ? AS_SPECIFIED
                : new Finding(
                        problems.getFirst().reason(),
                        problems.stream().map(Finding::message).collect(Collectors.joining(" ")));
        List<Condition> conditions = List.of(
                condition(
                        seen,
                        Condition.READY,
                        health.kind() == Health.Kind.UNKNOWN ? Condition.UNKNOWN : text(serving),
                        state),
                condition(seen, Condition.PROGRESSING, text(progressing), progressing ? state : IDLE),
                condition(seen, Condition.DEGRADED, text(!problems.isEmpty()), degraded));

        Cache cache = seen.cache();
        String secret = Names.of(cache).bindingSecret();
        Optional<Member> primary = seen.members().stream()
                .filter(member ->
                        serving && member.reachable().filter(Reachable::primary).isPresent())
                .findFirst();
        return new CacheStatus(
                cache.getMetadata().getGeneration(),
                conditions,
                problems.isEmpty() ? state.reason() : degraded.reason(),
                cache.getSpec().effectiveTopology(),
                cache.getSpec().effectiveMemory().toString(),
                primary.map(Member::name).orElse(null),
                primary.flatMap(Member::reachable).map(Reachable::version).orElse(null),
                seen.owned(Secret.class, secret).isPresent() ? new CacheStatus.Binding(secret) : null);
    }

    private static Condition condition(Observation seen, String type, String status, Finding finding) {
        String since = find(seen.cache().getStatus(), type)
                .filter(old -> old.status().equals(status))
                .map(Condition::lastTransitionTime)
                .orElseGet(() -> seen.now().truncatedTo(ChronoUnit.SECONDS).toString());
        String message = finding.message();
        return new Condition(
                type,
                status,
                finding.reason(),
                message.length() <= MAX_MESSAGE_LENGTH ? message : message.substring(0, MAX_MESSAGE_LENGTH) + "...",
                seen.cache().getMetadata().getGeneration(),
                since);
    }

    private static List<Notice> notices(@Nullable CacheStatus before, CacheStatus after) {
        List<Notice> notices = new ArrayList<>();
        for (String type : List.of(Condition.READY, Condition.DEGRADED)) {
            Optional<String> said = find(before, type).filter(Condition::holds).map(Condition::message);
            find(after, type)
                    .filter(condition -> condition.holds() && !said.equals(Optional.of(condition.message())))
                    .ifPresent(condition -> notices.add(new Notice(
                            type.equals(Condition.DEGRADED), new Finding(condition.reason(), condition.message()))));
        }
        return notices;
    }

    private static Optional<Condition> find(@Nullable CacheStatus status, String type) {
        return status == null ? Optional.empty() : status.condition(type);
    }

    private static String text(boolean holds) {
        return holds ? Condition.TRUE : Condition.FALSE;
    }
}
