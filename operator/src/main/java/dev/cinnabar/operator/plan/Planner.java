package dev.cinnabar.operator.plan;

import dev.cinnabar.operator.api.Cache;
import dev.cinnabar.operator.model.Credentials;
import dev.cinnabar.operator.model.EngineImage;
import dev.cinnabar.operator.model.Manifests;
import dev.cinnabar.operator.model.Names;
import dev.cinnabar.operator.model.Secrets;
import dev.cinnabar.operator.model.StartInputs;
import dev.cinnabar.operator.settings.Catalog;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Turns an observation into the next steps.
 *
 * <ol>
 *   <li>Engines that answer are given the users and live settings that they lack.
 *   <li>Objects that are missing or have drifted are applied. One that belongs to somebody else is never touched, and
 *       while there is one, a cache that has not started yet gets no objects at all.
 *   <li>Pods get their labels and annotations in place, the role from what their engine says.
 *   <li>A pod that started with other inputs than the spec's is deleted, but only when steps 1 and 2 have nothing left
 *       to do and the StatefulSet's controller has seen the template. So its successor starts as the spec says, and a
 *       template that the API server refuses never costs a running pod.
 * </ol>
 */
public record Planner(Catalog catalog, EngineImage defaultImage) {
    public Plan plan(Observation seen) {
        Cache cache = seen.cache();
        Names names = Names.of(cache);
        Credentials credentials = Secrets.credentials(
                seen.owned(Secret.class, names.internalSecret()),
                seen.owned(Secret.class, names.bindingSecret()),
                seen.spareCredentials());
        SettingsPlan settings = new SettingsPlan(catalog, seen);
        StartInputs inputs = StartInputs.of(cache.getSpec(), settings.wanted());
        Manifests manifests = Manifests.of(cache, defaultImage, credentials, settings.bootSettings(), inputs);
        Optional<StatefulSet> statefulSet = seen.owned(StatefulSet.class, names.statefulSet(0));
        List<Member> members = seen.members().stream()
                .filter(member -> !member.pod().isMarkedForDeletion())
                .toList();
        boolean blocked = !seen.foreign().isEmpty();

        List<Step> steps = new ArrayList<>();
        for (Member member : members) {
            member.reachable()
                    .map(engine -> settings.orders(member.pod(), engine, credentials))
                    .filter(orders -> !orders.isEmpty())
                    .ifPresent(orders -> steps.add(new Step.Configure(member.pod(), orders)));
        }
        if (!blocked || statefulSet.isPresent()) {
            manifests.inOrder().forEach(wanted -> apply(seen, wanted).ifPresent(steps::add));
        }

        boolean mayReplace = !blocked
                && steps.isEmpty()
                && statefulSet.filter(Planner::templateSeen).isPresent();
        Optional<String> restart = Optional.empty();
        for (Member member : members) {
            PodPlan pod = new PodPlan(member, manifests.statefulSet().getSpec().getTemplate(), inputs);
            Optional<String> cause = statefulSet.flatMap(pod::causeToReplace);
            if (cause.isPresent() && mayReplace && restart.isEmpty()) {
                steps.add(new Step.Replace(member.pod(), cause.get()));
            } else {
                pod.relabel().ifPresent(steps::add);
            }
            restart = restart.isPresent() ? restart : cause;
        }

        List<Finding> problems = new ArrayList<>();
        seen.foreign().forEach(object -> problems.add(conflict(object)));
        problems.addAll(settings.problems(restart.isPresent()));
        return new Plan(credentials, List.copyOf(steps), List.copyOf(problems), restart.filter(_ -> !blocked), blocked);
    }

    private static Optional<Step> apply(Observation seen, HasMetadata wanted) {
        HasMetadata live =
                seen.find(wanted.getClass(), wanted.getMetadata().getName()).orElse(null);
        if (live == null) {
            return Optional.of(new Step.Create(wanted));
        }
        return Observation.controls(seen.cache(), live) && Drift.between(wanted, live)
                ? Optional.of(new Step.Update(wanted, live.getMetadata().getUid()))
                : Optional.empty();
    }

    private static boolean templateSeen(StatefulSet statefulSet) {
        return statefulSet.getStatus() != null
                && statefulSet
                        .getMetadata()
                        .getGeneration()
                        .equals(statefulSet.getStatus().getObservedGeneration());
    }

    private static Finding conflict(HasMetadata object) {
        return new Finding(
                "NameConflict",
                object.getKind() + " " + object.getMetadata().getName()
                        + " exists and does not belong to this Cache. Delete it, or give the Cache another name.");
    }
}
