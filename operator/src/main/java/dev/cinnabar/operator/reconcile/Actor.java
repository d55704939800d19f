package dev.cinnabar.operator.reconcile;

import dev.cinnabar.operator.instance.Orders;
import dev.cinnabar.operator.plan.Finding;
import dev.cinnabar.operator.plan.Member;
import dev.cinnabar.operator.plan.Observation;
import dev.cinnabar.operator.plan.Plan;
import dev.cinnabar.operator.plan.Report;
import dev.cinnabar.operator.plan.Step;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.client.KubernetesClientException;
import java.net.HttpURLConnection;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Takes the steps of one pass and reports on it. A step that the API server refuses holds up no other. */
final class Actor {
    /** How a pass ended. The names are values of a metric's label. */
    enum Outcome {
        /** There was nothing to do or to report. */
        CONVERGED,
        CHANGED,
        /** A write was based on an outdated observation. */
        STALE,
        /** The API server refused a step, or a foreign object is in the way. */
        BLOCKED,
        /** The pass threw an exception. */
        FAILED
    }

    private final ApiWriter api;
    private final Contacts contacts;
    private final Observation seen;

    Actor(ApiWriter api, Contacts contacts, Observation seen) {
        this.api = api;
        this.contacts = contacts;
        this.seen = seen;
    }

    Outcome act(Plan plan) {
        contacts.follow(seen.members().stream().map(Member::pod).toList(), plan.credentials());
        try {
            List<Finding> refusals = new ArrayList<>();
            plan.steps().forEach(step -> attempt(step).ifPresent(refusals::add));
            Report report = Report.of(seen, plan, refusals);
            report.status().ifPresent(status -> api.status(seen.cache(), status));
            report.notices().forEach(notice -> api.event(seen.cache(), notice, seen.now()));
            if (plan.blocked() || !refusals.isEmpty()) {
                return Outcome.BLOCKED;
            }
            return plan.steps().isEmpty() && report.status().isEmpty() ? Outcome.CONVERGED : Outcome.CHANGED;
        } catch (KubernetesClientException e) {
            if (isStale(e)) {
                return Outcome.STALE;
            }
            throw e;
        }
    }

    /** Returns the API server's reason if it refuses the step, as it does for a quota, a policy or an invalid field. */
    private Optional<Finding> attempt(Step step) {
        try {
            take(step);
            return Optional.empty();
        } catch (KubernetesClientException e) {
            if (isStale(e) || e.getStatus() == null || !isAboutTheObject(e)) {
                throw e;
            }
            return Optional.of(new Finding(
                    "ApplyRefused",
                    "Kubernetes refused a change: " + e.getStatus().getMessage() + "."));
        }
    }

    private void take(Step step) {
        switch (step) {
            case Step.Create(HasMetadata object) -> {
                api.create(object);
                announce(
                        "Created",
                        "Created " + object.getKind() + " "
                                + object.getMetadata().getName() + ".");
            }
            case Step.Update(HasMetadata object, String uid) -> api.update(object, uid);
            case Step.Relabel(Pod pod, Step.Edit labels, Step.Edit annotations) ->
                api.relabel(pod, labels, annotations);
            case Step.Replace(Pod pod, String cause) -> {
                api.delete(pod);
                announce("Restarting", cause);
            }
            case Step.Configure(Pod pod, Orders orders) -> {
                contacts.order(pod, orders);
                if (!orders.settings().isEmpty()) {
                    announce(
                            "Configuring",
                            "Setting " + String.join(", ", orders.settings().keySet()) + " in pod "
                                    + pod.getMetadata().getName() + ".");
                }
            }
        }
    }

    private void announce(String reason, String message) {
        api.event(seen.cache(), new Report.Notice(false, new Finding(reason, message)), seen.now());
    }

    private static boolean isStale(KubernetesClientException e) {
        return e.getCode() == HttpURLConnection.HTTP_CONFLICT || e.getCode() == HttpURLConnection.HTTP_NOT_FOUND;
    }

    /** A server error counts too when it comes with a reason: that is how a broken webhook or a malformed list shows. */
    private static boolean isAboutTheObject(KubernetesClientException e) {
        return Set.of(400, 403, 413, 422, 500).contains(e.getCode());
    }
}
