package dev.cinnabar.tracking;

import dev.cinnabar.client.Client;
import dev.cinnabar.client.Interests;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.Reply;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;

/** The prefixes of clients in BCAST mode, and the changed keys that each is still to be told of. */
final class Broadcasts implements AutoCloseable {
    final Interests prefixes;

    private final Interests changed;
    private final Set<Tracker> waiting = new LinkedHashSet<>();
    private final Invalidations invalidations;

    Broadcasts(Allocator allocator, Invalidations invalidations) {
        this.prefixes = new Interests(allocator, 1);
        this.changed = new Interests(allocator, 1);
        this.invalidations = invalidations;
    }

    static boolean startsWith(Slice text, Slice prefix) {
        return text.length() >= prefix.length() && Memory.equal(text.address(), prefix.address(), prefix.length());
    }

    /** Visits the clients that have a prefix of a key. */
    void forEachListener(Slice key, Consumer<Client> visitor) {
        prefixes.forEachTopic(0, topic -> {
            long link = startsWith(key, prefixes.name(topic)) ? Interests.firstIn(topic) : 0;
            for (; link != 0; link = Interests.nextInTopic(link)) {
                visitor.accept(prefixes.clientOf(link));
            }
        });
    }

    void note(Tracker tracker, Slice key) {
        changed.add(tracker.client, 0, key);
        waiting.add(tracker);
    }

    boolean isEmpty() {
        return waiting.isEmpty();
    }

    /** Sends each waiting client one message for each of its prefixes under which keys have changed. */
    void flush() {
        for (Tracker tracker : waiting) {
            Client receiver = invalidations.receiver(tracker);
            long link = receiver == null ? 0 : prefixes.firstOf(tracker.client);
            for (; receiver != null && link != 0; link = Interests.nextOfClient(link)) {
                send(tracker.client, prefixes.name(Interests.topicOf(link)), receiver);
            }
            changed.removeAll(tracker.client);
        }
        waiting.clear();
    }

    void remove(Tracker tracker) {
        prefixes.removeAll(tracker.client);
        changed.removeAll(tracker.client);
        waiting.remove(tracker);
    }

    @Override
    public void close() {
        prefixes.close();
        changed.close();
    }

    private void send(Client owner, Slice prefix, Client receiver) {
        Reply push = null;
        long mark = 0;
        long keys = 0;
        for (long link = changed.firstOf(owner); link != 0; link = Interests.nextOfClient(link)) {
            Slice key = changed.name(Interests.topicOf(link));
            if (startsWith(key, prefix)) {
                if (push == null) {
                    push = Invalidations.begin(receiver);
                    mark = push.mark();
                }
                push.bulk(key);
                keys++;
            }
        }
        if (push != null) {
            push.arrayAt(mark, keys);
            receiver.delivered();
        }
    }
}
