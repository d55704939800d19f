package dev.cinnabar.pubsub;

import static dev.cinnabar.command.Flag.FAST;
import static dev.cinnabar.command.Flag.LOADING;
import static dev.cinnabar.command.Flag.NOSCRIPT;
import static dev.cinnabar.command.Flag.STALE;

import dev.cinnabar.client.Client;
import dev.cinnabar.client.Interests;
import dev.cinnabar.command.Call;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Flag;
import dev.cinnabar.command.Group;
import dev.cinnabar.command.KeySpec;
import dev.cinnabar.command.KeyUse;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;
import dev.cinnabar.table.KeyHash;
import dev.cinnabar.text.Glob;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The commands that subscribe, publish and list channels. */
public final class PubSubCommands {
    private final PubSub pubSub;

    private PubSubCommands(PubSub pubSub) {
        this.pubSub = pubSub;
    }

    public static void register(CommandTable table, PubSub pubSub) {
        PubSubCommands commands = new PubSubCommands(pubSub);
        CommandTable.Section group = table.group(Group.PUBSUB);
        commands.declare(group, Subscription.CHANNEL, "channel", "channels");
        commands.declare(group, Subscription.PATTERN, "pattern", "the channels that match patterns");
        commands.declare(
                group, Subscription.SHARD_CHANNEL, "shardchannel", "shard channels", KeySpec.from(1, KeyUse.NOT_KEY));
        Flag[] flags = {Flag.PUBSUB, LOADING, STALE};
        group.declare("PUBLISH channel message", 3, "Sends a message to a channel.")
                .flags(flags)
                .flags(FAST)
                .runs(call -> call.reply().integer(pubSub.publish(call.argument(1), call.argument(2))));
        group.declare("SPUBLISH shardchannel message", 3, "Sends a message to a shard channel.")
                .flags(flags)
                .flags(FAST)
                .key(KeyUse.NOT_KEY)
                .runs(call -> call.reply().integer(pubSub.publishToShard(call.argument(1), call.argument(2))));

        CommandTable.Section section = table.container(Group.PUBSUB, "PUBSUB", "Shows channels and their subscribers.");
        Interests channels = pubSub.of(Subscription.CHANNEL);
        Interests shards = pubSub.of(Subscription.SHARD_CHANNEL);
        section.declare("CHANNELS [pattern]", -2, "Lists the channels that have subscribers.")
                .flags(flags)
                .runs(call -> list(call, channels));
        section.declare("SHARDCHANNELS [pattern]", -2, "Lists the shard channels that have subscribers.")
                .flags(flags)
                .runs(call -> list(call, shards));
        section.declare("NUMSUB [channel [channel ...]]", -2, "Counts the subscribers of channels.")
                .flags(flags)
                .runs(call -> count(call, channels));
        section.declare(
                        "SHARDNUMSUB [shardchannel [shardchannel ...]]",
                        -2,
                        "Counts the subscribers of shard channels.")
                .flags(flags)
                .runs(call -> count(call, shards));
        section.declare("NUMPAT", 2, "Counts the patterns that have subscribers.")
                .flags(flags)
                .runs(call ->
                        call.reply().integer(pubSub.of(Subscription.PATTERN).topicCount(0)));
    }

    /** Confirmations are messages, so they reach even a client that has turned its replies off. */
    private static Reply confirmations(Call call) {
        return call.reply() == call.client().reply()
                ? call.reply()
                : call.client().beginPush();
    }

    private void declare(CommandTable.Section group, Subscription kind, String argument, String what, KeySpec... keys) {
        Flag[] flags = {Flag.PUBSUB, NOSCRIPT, LOADING, STALE};
        String names = argument + " [" + argument + " ...]";
        group.declare(kind.subscribed.toUpperCase(Locale.ROOT) + " " + names, -2, "Listens to " + what + ".")
                .flags(flags)
                .keys(keys)
                .runs(call -> subscribe(call, kind));
        group.declare(
                        kind.unsubscribed.toUpperCase(Locale.ROOT) + " [" + names + "]",
                        -1,
                        "Stops listening to " + what + ".")
                .flags(flags)
                .keys(keys)
                .runs(call -> unsubscribe(call, kind));
    }

    private void subscribe(Call call, Subscription kind) {
        if (kind == Subscription.SHARD_CHANNEL && call.origin().isNested()) {
            throw CommandException.err("SSUBSCRIBE isn't allowed for a DENY BLOCKING client");
        }
        for (int i = 1; i < call.count(); i++) {
            pubSub.of(kind).add(call.client(), 0, call.argument(i));
            confirm(confirmations(call), kind.subscribed, call.argument(i), pubSub.count(call.client(), kind));
        }
        pubSub.updateMode(call.client());
    }

    private void unsubscribe(Call call, Subscription kind) {
        Client client = call.client();
        Interests interests = pubSub.of(kind);
        for (int i = 1; i < call.count(); i++) {
            interests.remove(client, 0, call.argument(i));
            confirm(confirmations(call), kind.unsubscribed, call.argument(i), pubSub.count(client, kind));
        }
        if (call.count() == 1) {
            if (interests.count(client) == 0) {
                confirm(confirmations(call), kind.unsubscribed, null, pubSub.count(client, kind));
            }
            for (long link = interests.firstOf(client); link != 0; link = interests.firstOf(client)) {
                confirm(
                        call.reply(),
                        kind.unsubscribed,
                        interests.name(Interests.topicOf(link)),
                        pubSub.count(client, kind) - 1);
                interests.remove(link);
            }
        }
        pubSub.updateMode(client);
    }

    private static void confirm(Reply reply, String word, @Nullable Slice name, long count) {
        reply.push(3);
        reply.bulk(word);
        if (name == null) {
            reply.nil();
        } else {
            reply.bulk(name);
        }
        reply.integer(count);
    }

    private static void list(Call call, Interests interests) {
        if (call.count() > 3) {
            throw call.unknownSubcommandOrArity();
        }
        long mark = call.reply().mark();
        long[] listed = {0};
        interests.forEachTopic(0, topic -> {
            if (call.count() == 2 || Glob.matches(call.argument(2), interests.name(topic))) {
                call.reply().bulk(interests.name(topic));
                listed[0]++;
            }
        });
        call.reply().arrayAt(mark, listed[0]);
    }

    private static void count(Call call, Interests interests) {
        call.reply().array(2 * (call.count() - 2L));
        for (int i = 2; i < call.count(); i++) {
            Slice channel = call.argument(i);
            call.reply().bulk(channel);
            call.reply().integer(Interests.size(interests.topic(0, KeyHash.of(channel), channel)));
        }
    }
}
