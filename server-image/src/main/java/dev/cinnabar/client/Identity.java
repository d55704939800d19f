package dev.cinnabar.client;

import org.jspecify.annotations.Nullable;

/** What a client has said about itself. */
public final class Identity {
    private Account account = () -> "default";
    private @Nullable String name;
    private String libraryName = "";
    private String libraryVersion = "";

    public String user() {
        return account.name();
    }

    public Account account() {
        return account;
    }

    public void setAccount(Account account) {
        this.account = account;
    }

    public @Nullable String name() {
        return name;
    }

    public void setName(@Nullable String name) {
        this.name = name;
    }

    public String libraryName() {
        return libraryName;
    }

    public void setLibraryName(String libraryName) {
        this.libraryName = libraryName;
    }

    public String libraryVersion() {
        return libraryVersion;
    }

    public void setLibraryVersion(String libraryVersion) {
        this.libraryVersion = libraryVersion;
    }
}
