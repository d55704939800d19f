package dev.cinnabar.operator.plan;

import dev.cinnabar.operator.instance.InstanceState.Connecting;
import dev.cinnabar.operator.instance.InstanceState.LockedOut;
import dev.cinnabar.operator.instance.InstanceState.Reachable;
import dev.cinnabar.operator.instance.InstanceState.Unreachable;
import dev.cinnabar.operator.model.EnginePod;
import dev.cinnabar.operator.model.Names;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import java.util.List;
import java.util.Optional;

/** Whether a cache serves its clients, and if not, why. */
record Health(Kind kind, Finding finding) {
    enum Kind {
        SERVING,
        /** Not serving, and expected to without help. */
        STARTING,
        /** Nothing is known to be wrong, and an answer from the engine is a moment away. */
        SETTLING,
        FAILING,
        /** The operator cannot look, though clients may be served. */
        UNKNOWN
    }

    /**
     * Judges a cache after the steps of a plan were taken.
     *
     * @param refusals the API server's answers to the steps that failed
     */
    static Health of(Observation seen, Plan plan, List<Finding> refusals) {
        Names names = Names.of(seen.cache());
        boolean hasEntrance = seen.owned(Service.class, names.service()).isPresent()
                && seen.owned(Secret.class, names.bindingSecret()).isPresent();
        boolean complete = hasEntrance
                && seen.owned(StatefulSet.class, names.statefulSet(0)).isPresent();
        if (!complete && (plan.blocked() || !refusals.isEmpty())) {
            return new Health(Kind.FAILING, plan.blocked() ? plan.problems().getFirst() : refusals.getFirst());
        }
        if (seen.members().isEmpty()) {
            return starting(
                    "Starting",
                    "Waiting for StatefulSet " + names.statefulSet(0)
                            + " to create its pod. If this lasts, its events say why.");
        }
        if (plan.restart().isPresent() && refusals.isEmpty()) {
            return starting("Restarting", plan.restart().get());
        }
        return of(seen.members().getFirst(), plan);
    }

    private static Health of(Member member, Plan plan) {
        String pod = "Pod " + member.name();
        if (member.pod().isMarkedForDeletion()) {
            return starting("Restarting", pod + " is shutting down.");
        }
        Optional<Finding> trouble = PodTrouble.of(member);
        if (trouble.isPresent()) {
            return new Health(Kind.FAILING, trouble.get());
        }
        if (!member.ready()) {
            // When a node is lost, its pods stop being ready while their containers still count as ready.
            return member.state() instanceof Unreachable lost && (lost.silent() || member.holds("ContainersReady"))
                    ? unreachable(member, lost)
                    : starting("Starting", pod + " is not ready yet.");
        }
        Health settling = new Health(Kind.SETTLING, new Finding("Starting", pod + " is being configured."));
        return switch (member.state()) {
            case Connecting _ -> settling;
            case Unreachable unreachable -> unreachable(member, unreachable);
            case LockedOut _ ->
                new Health(
                        Kind.UNKNOWN,
                        new Finding(
                                "LockedOut",
                                pod
                                        + " refuses the operator's password, as happens when the internal Secret is lost while the operator is down."
                                        + " It runs on, but settings cannot change. Delete the pod to start it with the current Secrets."));
            case Reachable engine
            when !engine.primary() ->
                new Health(
                        Kind.FAILING, new Finding("NoPrimary", pod + " follows another server and takes no writes."));
            case Reachable _ when plan.configuring() -> settling;
            case Reachable _ -> new Health(Kind.SERVING, new Finding("Serving", pod + " serves clients."));
        };
    }

    private static Health unreachable(Member member, Unreachable state) {
        return new Health(
                Kind.FAILING,
                new Finding(
                        "Unreachable",
                        "The operator cannot reach the engine in pod " + member.name() + ": " + state.cause()
                                + ". Check its node, and that no NetworkPolicy keeps the operator from port "
                                + EnginePod.CLIENT_PORT + "."));
    }

    private static Health starting(String reason, String message) {
        return new Health(Kind.STARTING, new Finding(reason, message));
    }
}
