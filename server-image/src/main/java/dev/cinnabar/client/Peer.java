package dev.cinnabar.client;

/**
 * The two ends of a connection.
 *
 * @param remoteAddress the client, as {@code host:port}
 * @param isLocal whether the client is on loopback or a Unix socket
 * @param descriptor the file descriptor, or -1 if it is not known
 */
public record Peer(String remoteAddress, String localAddress, boolean isLocal, boolean isUnixSocket, int descriptor) {}
