package dev.cinnabar.differential;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cinnabar.harness.Reply;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/** Scripts and functions. FLUSHALL leaves them in place, so whatever depends on them first says what is loaded. */
final class ScriptFamily implements Family {
    private static final List<String> READERS = List.of(
            "return {KEYS, ARGV, #KEYS}",
            "return redis.call('get', KEYS[1] or 'k')",
            "return {redis.pcall('strlen', KEYS[1] or 'k'), redis.call('type', KEYS[1] or 'k')}",
            "redis.setresp(3) return {true, false, redis.call('mget', 'k', unpack(KEYS))}",
            "return {1.9, -1.9, true, false, 'x', {ok = 'fine'}, {err = 'BAD thing'}, nil, 'unseen'}",
            "return {{map = {k = ARGV[1]}}, {set = {a = 1}}, {double = 0.5}, {big_number = '12'}}",
            "return {verbatim_string = {format = 'txt', string = ARGV[1] or ''}}",
            "redis.call('select', 1) return redis.call('exists', 'k', unpack(KEYS))",
            "return redis.sha1hex(ARGV[1] or '')",
            "return cjson.decode(cjson.encode({ARGV, 1}))",
            "error({err = 'MINE went wrong'})");
    private static final List<String> WRITERS = List.of(
            "return redis.call('set', KEYS[1] or 'k', ARGV[1] or 7)",
            "redis.call('set', KEYS[1] or 'k', 1) return redis.call('incrby', KEYS[1] or 'k', ARGV[1] or 2)",
            "return {redis.pcall('incr', KEYS[1] or 'k'), redis.pcall('del', KEYS[2] or 'k')}",
            "redis.call('select', 1) return redis.pcall('set', KEYS[1] or 'k', #ARGV)");

    @Override
    public List<String> commands() {
        return List.of("EVAL", "EVAL_RO", "EVALSHA", "EVALSHA_RO", "SCRIPT", "FCALL", "FCALL_RO", "FUNCTION");
    }

    @Override
    public void generate(String command, Dice dice, Script script) {
        String body = dice.pick(dice.oneIn(2) ? READERS : WRITERS);
        String source = dice.pick("", "", "", "#!lua\n", "#!lua flags=no-writes\n", "#!lua flags=allow-oom\n") + body;
        switch (command) {
            case "EVAL", "EVAL_RO" -> script.add(command, dice.oneIn(20) ? "return (" : source, arguments(dice));
            case "EVALSHA", "EVALSHA_RO" -> {
                cache(source, dice, script);
                script.add(command, dice.anyCase(sha(source)), arguments(dice));
            }
            case "SCRIPT" -> {
                cache(source, dice, script);
                if (dice.oneIn(4)) {
                    script.addIntact(command, "KILL");
                } else {
                    script.add(command, dice.anyCase("EXISTS"), sha(source), "missing");
                }
            }
            case "FCALL", "FCALL_RO" -> {
                load(body, dice, script);
                script.add(command, dice.oneIn(10) ? "missing" : dice.anyCase("run"), arguments(dice));
            }
            case "FUNCTION" -> function(body, dice, script);
            default -> throw new IllegalArgumentException(command);
        }
    }

    private static void function(String body, Dice dice, Script script) {
        load(body, dice, script);
        switch (dice.between(0, 5)) {
            case 0 -> script.addIntact("FUNCTION", "LOAD", dice.several(0, 1, () -> "REPLACE"), library(body, dice));
            case 1 -> script.add("FUNCTION", "DELETE", dice.pick("lib", "LIB"));
            case 2 -> script.add("FUNCTION", "STATS");
            case 3 -> script.add("FUNCTION", "KILL");
            case 4 -> script.add("FUNCTION", "LIST", "LIBRARYNAME", dice.pick("l*", "L?B", "x*"));
            default -> {
                String policy = dice.pick("FLUSH", "APPEND", "REPLACE", "bogus");
                script.add(Command.of("FUNCTION", "DUMP").through((_, client) -> {
                    Reply payload = client.call("FUNCTION", "DUMP");
                    return client.call("FUNCTION", "RESTORE", payload.bytes(), policy);
                }));
            }
        }
        script.addIntact("FUNCTION", "LIST", dice.several(0, 1, () -> "WITHCODE"));
    }

    private static void cache(String source, Dice dice, Script script) {
        if (dice.oneIn(10)) {
            script.addIntact("SCRIPT", "FLUSH", dice.several(0, 1, () -> dice.pick("SYNC", "ASYNC")));
        } else {
            script.addIntact("SCRIPT", "LOAD", source);
        }
    }

    private static void load(String body, Dice dice, Script script) {
        script.addIntact("FUNCTION", "LOAD", "REPLACE", library(body, dice));
        if (dice.oneIn(20)) {
            script.addIntact("FUNCTION", "FLUSH", dice.several(0, 1, () -> dice.pick("SYNC", "ASYNC")));
        }
    }

    private static String library(String body, Dice dice) {
        return "#!lua name=lib\nredis.register_function{function_name='run', %s callback=function(KEYS, ARGV) %s end}"
                .formatted(dice.pick("", "flags={'no-writes'},", "flags={'no-cluster'}, description='it',"), body);
    }

    private static List<Object> arguments(Dice dice) {
        List<String> keys = dice.several(0, 2, dice::key);
        Object count = dice.oneIn(15) ? dice.pick("-1", "9", dice.notAnInteger()) : keys.size();
        return List.of(count, keys, dice.several(0, 2, dice::value));
    }

    private static String sha(String source) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-1").digest(source.getBytes(ISO_8859_1)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
