package dev.cinnabar.lua;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.lua.library.Libraries;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Cases are chunks of Lua whose outcome {@code report.lua} describes on one line, here and in an oracle. */
final class Cases {
    private Cases() {}

    static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Cases.class.getResourceAsStream("/lua/" + name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
        }
    }

    static Lua world(long budgetBytes) {
        Lua lua = new Lua(budgetBytes);
        Libraries.install(lua);
        return lua;
    }

    static @Nullable Object run(Lua lua, String source) {
        return lua.call(lua.load(lua.compile(source.getBytes(StandardCharsets.ISO_8859_1), "@user_script")));
    }

    static List<String> outcomes(Lua lua, List<String> cases) throws IOException {
        Object report = run(lua, resource("report.lua") + "return report");
        return CompletableFuture.supplyAsync(
                        () -> cases.stream()
                                .map(source -> String.valueOf(lua.call(report, lua.string(source))))
                                .toList(),
                        task -> new Thread(null, task, "lua", Lua.THREAD_STACK_BYTES).start())
                .join();
    }

    static void assertAgreement(List<String> cases, List<String> ours, List<String> theirs) {
        assertThat(cases).isNotEmpty().hasSameSizeAs(theirs);
        List<String> differences = new ArrayList<>();
        for (int i = 0; i < cases.size() && differences.size() < 25; i++) {
            if (!ours.get(i).equals(theirs.get(i))) {
                differences.add("\n" + cases.get(i) + "\n  ours:   " + ours.get(i) + "\n  oracle: " + theirs.get(i));
            }
        }
        assertThat(differences).isEmpty();
    }
}
