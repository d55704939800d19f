package dev.cinnabar.info;

/** The sections of INFO, in order. */
public enum InfoSection {
    SERVER("Server", true),
    CLIENTS("Clients", true),
    MEMORY("Memory", true),
    PERSISTENCE("Persistence", true),
    STATS("Stats", true),
    REPLICATION("Replication", true),
    CPU("CPU", true),
    MODULES("Modules", true),
    COMMANDSTATS("Commandstats", false),
    ERRORSTATS("Errorstats", true),
    LATENCYSTATS("Latencystats", false),
    CLUSTER("Cluster", true),
    KEYSPACE("Keyspace", true);

    final String title;
    final boolean byDefault;

    InfoSection(String title, boolean byDefault) {
        this.title = title;
        this.byDefault = byDefault;
    }
}
