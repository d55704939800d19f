package recipes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import redis.clients.jedis.RedisClient;
import redis.clients.jedis.params.ZRangeParams;
import redis.clients.jedis.resps.Tuple;

/** Players by their points, in a sorted set. Players with equal points share a place: 1, 2, 2, 4. */
public final class Leaderboard {
    public record Standing(long place, String player, long points) {}

    private static final String STANDING = """
            local points = redis.call('ZSCORE', KEYS[1], ARGV[1])
            return points and {redis.call('ZCOUNT', KEYS[1], '(' .. points, '+inf') + 1, tonumber(points)}
            """;

    private final RedisClient redis;
    private final String key;

    public Leaderboard(RedisClient redis, String name) {
        this.redis = redis;
        this.key = "leaderboard:" + name;
    }

    /** Totals are exact up to 2^53. */
    public void award(String player, long points) {
        redis.zincrby(key, (double) points, player);
    }

    public List<Standing> top(int count) {
        var standings = new ArrayList<Standing>();
        ZRangeParams best = ZRangeParams.zrangeParams(0, count - 1).rev();
        for (Tuple entry : count > 0 ? redis.zrangeWithScores(key, best) : List.<Tuple>of()) {
            long points = (long) entry.getScore();
            boolean tied = !standings.isEmpty() && standings.getLast().points() == points;
            long place = tied ? standings.getLast().place() : standings.size() + 1;
            standings.add(new Standing(place, entry.getElement(), points));
        }
        return standings;
    }

    public Optional<Standing> standing(String player) {
        return Optional.ofNullable((List<?>) redis.eval(STANDING, List.of(key), List.of(player)))
                .map(reply -> new Standing((Long) reply.get(0), player, (Long) reply.get(1)));
    }

    public static void main(String[] arguments) {
        try (RedisClient redis = RedisClient.create(System.getenv("REDIS_URL"))) {
            var board = new Leaderboard(redis, "weekly");
            board.award("red", 30);
            board.award("blue", 50);
            board.top(10).forEach(System.out::println);
        }
    }
}
