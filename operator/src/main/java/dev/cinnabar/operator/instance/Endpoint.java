package dev.cinnabar.operator.instance;

/** Where an engine listens, and how to log in. */
public record Endpoint(String host, int port, String user, String password) {
    @Override
    public String toString() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
