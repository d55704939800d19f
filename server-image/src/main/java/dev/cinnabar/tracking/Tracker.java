package dev.cinnabar.tracking;

import dev.cinnabar.client.Client;

/** What a client has asked of CLIENT TRACKING. */
final class Tracker {
    /** Which keys the client is told of. */
    enum Scope {
        /** All that it has read. */
        READ,
        /** Those that it has read right after CLIENT CACHING YES. */
        OPTIN,
        /** All that it has read, but right after CLIENT CACHING NO. */
        OPTOUT,
        /** All that begin with one of its prefixes. */
        BCAST
    }

    final Client client;
    final Scope scope;
    /** The client that gets the messages, or 0 for this one. */
    long redirect;

    boolean redirectBroken;
    boolean noLoop;
    /** Whether CLIENT CACHING applies to the next command. */
    boolean caching;

    Tracker(Client client, Scope scope) {
        this.client = client;
        this.scope = scope;
    }

    boolean remembersReads() {
        return scope == Scope.READ || (scope == Scope.OPTIN && caching) || (scope == Scope.OPTOUT && !caching);
    }
}
