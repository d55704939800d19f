package dev.cinnabar.e2e.kit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The API server's own record of the writes that service accounts asked for, Leases aside. Unlike a resourceVersion, it
 * also shows a write that was refused or changed nothing.
 */
public final class AuditLog {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** One request. {@code resource} is as in an RBAC rule, such as {@code caches/status}. */
    public record Write(String user, String verb, String resource, String name, int responseCode) {}

    interface Source {
        String read() throws IOException;
    }

    private final Source source;

    AuditLog(Source source) {
        this.source = source;
    }

    /** The operator's writes to objects in the sandbox so far, oldest first. */
    public List<Write> operatorWrites(Sandbox sandbox) {
        return writes(Cluster.OPERATOR_NAMESPACE, sandbox);
    }

    /** The writes by the service accounts of one namespace to objects in the sandbox so far, oldest first. */
    public List<Write> writes(String accountNamespace, Sandbox sandbox) {
        try {
            String log = source.read();
            List<Write> writes = new ArrayList<>();
            // The last line may be half written.
            for (String line :
                    log.substring(0, log.lastIndexOf('\n') + 1).lines().toList()) {
                JsonNode event = JSON.readTree(line);
                if (event.at("/objectRef/namespace").asText().equals(sandbox.name())
                        && event.at("/user/username")
                                .asText()
                                .startsWith("system:serviceaccount:" + accountNamespace + ":")) {
                    writes.add(toWrite(event));
                }
            }
            return writes;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Write toWrite(JsonNode event) {
        String subresource = event.at("/objectRef/subresource").asText();
        return new Write(
                event.at("/user/username").asText(),
                event.at("/verb").asText(),
                event.at("/objectRef/resource").asText() + (subresource.isEmpty() ? "" : "/" + subresource),
                event.at("/objectRef/name").asText(),
                event.at("/responseStatus/code").asInt());
    }
}
