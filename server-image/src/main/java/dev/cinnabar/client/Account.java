package dev.cinnabar.client;

/** The user as whom a client acts. */
public interface Account {
    String name();
}
