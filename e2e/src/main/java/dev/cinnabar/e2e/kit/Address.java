package dev.cinnabar.e2e.kit;

import java.net.URI;

/** Where a client in the test's process connects. */
public record Address(String host, int port) {
    public URI http(String path) {
        return URI.create("http://" + host + ":" + port + path);
    }
}
