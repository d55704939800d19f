package dev.cinnabar.acl;

import dev.cinnabar.client.Account;
import dev.cinnabar.client.Client;

/** A name and its present permissions. Clients hold this object, so a change reaches them at once. */
final class User implements Account {
    private final String name;
    private Permissions permissions;

    User(String name, Permissions permissions) {
        this.name = name;
        this.permissions = permissions;
    }

    static User of(Client client) {
        return (User) client.identity().account();
    }

    @Override
    public String name() {
        return name;
    }

    Permissions permissions() {
        return permissions;
    }

    void setPermissions(Permissions permissions) {
        this.permissions = permissions;
    }

    /** The user's line in ACL LIST and in files. */
    String describe() {
        return "user " + name + " " + permissions.describe();
    }
}
