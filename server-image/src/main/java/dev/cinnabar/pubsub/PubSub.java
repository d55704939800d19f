package dev.cinnabar.pubsub;

import dev.cinnabar.client.Client;
import dev.cinnabar.client.ClientDescription;
import dev.cinnabar.client.ClientListener;
import dev.cinnabar.client.Interests;
import dev.cinnabar.client.Mode;
import dev.cinnabar.command.Call;
import dev.cinnabar.dispatch.Gate;
import dev.cinnabar.info.Fields;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;
import dev.cinnabar.table.KeyHash;
import dev.cinnabar.text.Glob;
import java.util.Set;
import java.util.function.BiPredicate;

/** Who has subscribed to what, and the delivery of messages. */
public final class PubSub implements Gate, ClientListener, AutoCloseable {
    private static final Set<String> ALLOWED_IN_RESP2 = Set.of(
            "subscribe",
            "unsubscribe",
            "psubscribe",
            "punsubscribe",
            "ssubscribe",
            "sunsubscribe",
            "ping",
            "quit",
            "reset");

    private final Interests channels;
    private final Interests patterns;
    private final Interests shardChannels;

    public PubSub(Allocator allocator) {
        channels = new Interests(allocator, 1);
        patterns = new Interests(allocator, 1);
        shardChannels = new Interests(allocator, 1);
    }

    /** Whether a message to a plain channel could reach anybody. */
    public boolean hasSubscribers() {
        return !channels.isEmpty() || !patterns.isEmpty();
    }

    /** Whether any of a client's subscriptions passes a test. */
    public boolean anySubscription(Client client, BiPredicate<Subscription, Slice> test) {
        for (Subscription kind : Subscription.values()) {
            Interests interests = of(kind);
            for (long link = interests.firstOf(client); link != 0; link = Interests.nextOfClient(link)) {
                if (test.test(kind, interests.name(Interests.topicOf(link)))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Sends a message to a channel's subscribers and to those of matching patterns. Returns how many get it. */
    public long publish(Slice channel, Slice message) {
        long receivers =
                deliver(Subscription.CHANNEL, channels.topic(0, KeyHash.of(channel), channel), channel, message);
        return patterns.isEmpty() ? receivers : receivers + publishToPatterns(channel, message);
    }

    long publishToShard(Slice channel, Slice message) {
        return deliver(
                Subscription.SHARD_CHANNEL, shardChannels.topic(0, KeyHash.of(channel), channel), channel, message);
    }

    Interests of(Subscription kind) {
        return switch (kind) {
            case CHANNEL -> channels;
            case PATTERN -> patterns;
            case SHARD_CHANNEL -> shardChannels;
        };
    }

    /** The count that a confirmation reports: shard channels are counted apart from the rest. */
    long count(Client client, Subscription kind) {
        return kind == Subscription.SHARD_CHANNEL
                ? shardChannels.count(client)
                : (long) channels.count(client) + patterns.count(client);
    }

    void updateMode(Client client) {
        client.setMode(Mode.SUBSCRIBED, count(client, Subscription.CHANNEL) + shardChannels.count(client) > 0);
    }

    public void describe(Fields fields) {
        fields.add("pubsub_channels", channels.topicCount(0));
        fields.add("pubsub_patterns", patterns.topicCount(0));
        fields.add("pubsubshard_channels", shardChannels.topicCount(0));
    }

    @Override
    public void describe(Client client, ClientDescription description) {
        description.set("sub", channels.count(client));
        description.set("psub", patterns.count(client));
        description.set("ssub", shardChannels.count(client));
        description.flag('P', client.isIn(Mode.SUBSCRIBED));
    }

    /** RESP2 cannot tell a message from a reply, so there a subscriber may do little else. */
    @Override
    public boolean admit(Call call) {
        if (call.client().isIn(Mode.SUBSCRIBED)
                && !call.reply().isResp3()
                && !ALLOWED_IN_RESP2.contains(call.command().name())) {
            throw CommandException.err("Can't execute '" + call.command().name()
                    + "': only (P|S)SUBSCRIBE / (P|S)UNSUBSCRIBE / PING / QUIT / RESET are allowed in this context");
        }
        return true;
    }

    @Override
    public void reset(Client client) {
        channels.removeAll(client);
        patterns.removeAll(client);
        shardChannels.removeAll(client);
        updateMode(client);
    }

    @Override
    public void disconnected(Client client) {
        reset(client);
    }

    @Override
    public void close() {
        channels.close();
        patterns.close();
        shardChannels.close();
    }

    private long publishToPatterns(Slice channel, Slice message) {
        long[] receivers = {0};
        patterns.forEachTopic(0, topic -> {
            if (matches(topic, channel)) {
                receivers[0] += deliver(Subscription.PATTERN, topic, channel, message);
            }
        });
        return receivers[0];
    }

    /** A pattern too costly to match is not the publisher's fault. Its subscribers are closed, not left to miss messages. */
    private boolean matches(long topic, Slice channel) {
        try {
            return Glob.matches(patterns.name(topic), channel);
        } catch (Glob.TooCostlyException abandoned) {
            for (long link = Interests.firstIn(topic); link != 0; link = Interests.nextInTopic(link)) {
                patterns.clientOf(link).close();
            }
            return false;
        }
    }

    private long deliver(Subscription kind, long topic, Slice channel, Slice message) {
        Interests interests = of(kind);
        for (long link = Interests.firstIn(topic); link != 0; link = Interests.nextInTopic(link)) {
            Client client = interests.clientOf(link);
            Reply push = client.beginPush();
            push.push(kind == Subscription.PATTERN ? 4 : 3);
            push.bulk(kind.message);
            if (kind == Subscription.PATTERN) {
                push.bulk(interests.name(topic));
            }
            push.bulk(channel);
            push.bulk(message);
            client.delivered();
        }
        return Interests.size(topic);
    }
}
