package dev.cinnabar.server;

import dev.cinnabar.config.Config;
import dev.cinnabar.config.ConfigException;
import dev.cinnabar.config.ConfigLoader;
import dev.cinnabar.config.GeneralSettings;
import dev.cinnabar.config.SettingsCatalog;
import dev.cinnabar.info.Version;
import dev.cinnabar.log.Log;
import java.io.IOException;

/** The program {@code cinnabar-server}. */
public final class Main {
    private static final String USAGE = """
            Usage: cinnabar-server [redis.conf] [--name value ...] [-]
                   cinnabar-server --list-settings | --version | --help

            Settings come from the file, then from standard input if the last argument is -, then from the arguments.

              cinnabar-server --port 7777 --maxmemory 1gb --maxmemory-policy allkeys-lru
              cinnabar-server /etc/redis/redis.conf --http-port 9121
            """;

    private Main() {}

    public static void main(String[] args) {
        switch (args.length == 1 ? args[0] : "") {
            case "-h", "--help" -> System.out.print(USAGE);
            case "-v", "--version" ->
                System.out.println("Cinnabar server v=" + Version.CINNABAR + " redis_version=" + Version.REDIS);
            case "--list-settings" -> System.out.print(SettingsCatalog.tsv());
            // Halting keeps the exit code ours: after a signal, the JVM's own would be 128 plus its number.
            default -> Runtime.getRuntime().halt(run(args) ? 0 : 1);
        }
    }

    private static boolean run(String[] args) {
        try {
            Config config = ConfigLoader.load(args, System.in);
            try (Log log = openLog(config)) {
                log.notice("Cinnabar " + Version.CINNABAR + " is starting on Java " + Runtime.version());
                config.warnings().forEach(log::warning);
                Server server = new Server(config, log);
                stopOnSignal(server, log);
                server.start();
                return server.serve();
            }
        } catch (ConfigException | IOException e) {
            System.err.println("cinnabar-server: " + e.getMessage());
        } catch (RuntimeException | Error e) {
            System.err.println("cinnabar-server: internal error");
            e.printStackTrace(System.err);
        }
        return false;
    }

    private static Log openLog(Config config) throws IOException {
        try {
            Log log = new Log(Server.file(config, GeneralSettings.LOGFILE));
            config.watch(GeneralSettings.LOGLEVEL, log::setLevel);
            return log;
        } catch (IOException e) {
            throw new IOException("cannot open the logfile: " + e.getMessage(), e);
        }
    }

    private static void stopOnSignal(Server server, Log log) {
        Thread main = Thread.currentThread();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            log.notice("Stopping on a signal");
            server.requestStop();
            try {
                main.join();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }));
    }
}
