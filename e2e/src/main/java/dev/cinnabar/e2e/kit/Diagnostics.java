package dev.cinnabar.e2e.kit;

/** Describes a namespace for whoever reads a failed run. It shows no Secret, and goes on past what it cannot read. */
final class Diagnostics {
    private final Tool kubectl;
    private final StringBuilder report = new StringBuilder();

    private Diagnostics(Tool kubectl) {
        this.kubectl = kubectl;
    }

    static String describe(String namespace, Tool kubectl) {
        Diagnostics diagnostics = new Diagnostics(kubectl.with("--request-timeout=20s", "--namespace", namespace));
        diagnostics.report.append("===== Namespace ").append(namespace).append('\n');
        diagnostics.collect();
        return diagnostics.report.toString();
    }

    private void collect() {
        add("get", "pods,statefulsets,deployments,services,endpointslices", "--output=wide");
        add("get", "caches.cinnabar.dev", "--ignore-not-found", "--output=yaml");
        add("events");
        for (String pod :
                kubectl.attempt("get", "pods", "--output=name").output().lines().toList()) {
            add("get", pod, "--output=jsonpath={.status.containerStatuses[*]['state','lastState']}");
            add("logs", pod, "--all-containers", "--timestamps", "--tail=200");
            add("logs", pod, "--all-containers", "--timestamps", "--tail=50", "--previous", "--ignore-errors");
        }
    }

    private void add(String... arguments) {
        Tool.Result result = kubectl.attempt(arguments);
        report.append("----- kubectl ").append(String.join(" ", arguments)).append('\n');
        report.append((result.output() + result.errors()).strip()).append('\n');
    }
}
