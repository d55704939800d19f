package recipes;

import java.security.SecureRandom;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import redis.clients.jedis.AbstractTransaction;
import redis.clients.jedis.RedisClient;
import redis.clients.jedis.Response;

/** Login sessions: a hash for each, under an unguessable token, which ends when it has been idle for too long. */
public final class Sessions {
    private static final SecureRandom RANDOM = new SecureRandom();

    // A plain HSET would bring a session that has ended back to life, with no expiry.
    private static final String PUT = """
            if redis.call('PEXPIRE', KEYS[1], ARGV[3]) == 0 then return 0 end
            redis.call('HSET', KEYS[1], ARGV[1], ARGV[2])
            return 1
            """;

    private final RedisClient redis;
    private final long idleMillis;

    public Sessions(RedisClient redis, Duration idleTime) {
        this.redis = redis;
        this.idleMillis = idleTime.toMillis();
    }

    /** Returns the token for the user's cookie. */
    public String logIn(String user) {
        byte[] secret = new byte[32];
        RANDOM.nextBytes(secret);
        String token = Base64.getUrlEncoder().withoutPadding().encodeToString(secret);
        try (AbstractTransaction transaction = redis.multi()) {
            transaction.hset(key(token), "user", user);
            transaction.pexpire(key(token), idleMillis);
            transaction.exec();
        }
        return token;
    }

    /** The session's attributes, or none if it has ended. Reading counts as activity. */
    public Map<String, String> read(String token) {
        try (AbstractTransaction transaction = redis.multi()) {
            Response<Map<String, String>> attributes = transaction.hgetAll(key(token));
            transaction.pexpire(key(token), idleMillis);
            transaction.exec();
            return attributes.get();
        }
    }

    /** False if the session has ended. */
    public boolean put(String token, String attribute, String value) {
        return redis.eval(PUT, List.of(key(token)), List.of(attribute, value, Long.toString(idleMillis)))
                .equals(1L);
    }

    public void logOut(String token) {
        redis.del(key(token));
    }

    private static String key(String token) {
        return "session:" + token;
    }

    public static void main(String[] arguments) {
        try (RedisClient redis = RedisClient.create(System.getenv("REDIS_URL"))) {
            var sessions = new Sessions(redis, Duration.ofMinutes(30));
            String token = sessions.logIn("user-1");
            System.out.println("Logged in as " + sessions.read(token).get("user"));
            sessions.logOut(token);
        }
    }
}
