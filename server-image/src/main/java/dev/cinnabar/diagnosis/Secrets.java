package dev.cinnabar.diagnosis;

import dev.cinnabar.command.Call;
import dev.cinnabar.config.Setting;
import dev.cinnabar.config.SettingsCatalog;
import java.util.stream.IntStream;

/** Tells which arguments of a command must not be shown. It errs on the side of hiding when a request is malformed. */
final class Secrets {
    static final String REDACTED = "(redacted)";

    private Secrets() {}

    static boolean isSecret(Call call, int position) {
        return switch (call.command().name()) {
            case "auth" -> position >= 1;
            case "acl|setuser", "acl|getuser", "acl|deluser" -> position >= 2;
            case "hello" -> follows(call, position, "auth", 2);
            case "migrate" -> follows(call, position, "auth", 1) || follows(call, position, "auth2", 2);
            case "config|set" ->
                position >= 3
                        && SettingsCatalog.find(call.quote(position - 1))
                                .filter(Setting::isSensitive)
                                .isPresent();
            default -> false;
        };
    }

    private static boolean follows(Call call, int position, String keyword, int values) {
        return IntStream.range(Math.max(1, position - values), position).anyMatch(i -> call.is(i, keyword));
    }
}
