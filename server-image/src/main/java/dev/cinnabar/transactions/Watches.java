package dev.cinnabar.transactions;

import dev.cinnabar.client.Client;
import dev.cinnabar.client.Interests;
import dev.cinnabar.keyspace.ChangeListener;
import dev.cinnabar.keyspace.Database;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.Keyspace;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.table.KeyHash;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;

/** The keys that clients watch, and which clients have seen one change. */
final class Watches implements ChangeListener, AutoCloseable {
    private final Keyspace keyspace;
    private final Interests watched;
    private final Set<Client> disturbed = new HashSet<>();
    private boolean listening;

    Watches(Keyspace keyspace) {
        this.keyspace = keyspace;
        this.watched = new Interests(keyspace.allocator(), keyspace.databaseCount());
    }

    int clientCount() {
        return watched.clientCount();
    }

    long keyCount() {
        return IntStream.range(0, keyspace.databaseCount())
                .mapToLong(watched::topicCount)
                .sum();
    }

    /** The key has been looked up, so that an earlier expiry does not count as a change. */
    void watch(Client client, Key key) {
        watched.add(client, key.database().index(), key.name());
        if (!listening) {
            listening = true;
            keyspace.addListener(this);
        }
    }

    void unwatch(Client client) {
        watched.removeAll(client);
        disturbed.remove(client);
    }

    boolean isDisturbed(Client client) {
        return disturbed.contains(client);
    }

    /** Looks the client's keys up, which removes those that have expired, and so disturbs it. */
    void noticeExpiries(Client client) {
        for (long link = watched.firstOf(client); link != 0; link = Interests.nextOfClient(link)) {
            long topic = Interests.topicOf(link);
            Slice name = watched.name(topic);
            Database database = keyspace.database(Interests.space(topic));
            // In a pause an expired key stays, and only looks absent.
            if (!keyspace.find(database, name, KeyHash.of(name)).exists() && database.contains(name, Long.MIN_VALUE)) {
                disturbed.add(client);
            }
            keyspace.endCommand();
        }
    }

    void stopListeningIfIdle() {
        if (listening && watched.isEmpty()) {
            listening = false;
            keyspace.removeListener(this);
        }
    }

    @Override
    public void changed(Key key, KeyEvent event) {
        if (!event.isBookkeeping() || key.isNew()) {
            disturb(watched.topic(key.database().index(), key.hash(), key.name()));
        }
    }

    @Override
    public void beforeFlush(Database database) {
        beforeReplacing(database, database);
    }

    @Override
    public void beforeSwap(Database first, Database second) {
        if (first != second) {
            beforeReplacing(first, second);
            beforeReplacing(second, first);
        }
    }

    @Override
    public void close() {
        watched.close();
    }

    /** A key that is missing before and after has not changed. */
    private void beforeReplacing(Database database, Database successor) {
        watched.forEachTopic(database.index(), topic -> {
            Slice name = watched.name(topic);
            if (successor != database) {
                // An expired key goes now, or its removal would later count as a change in this database.
                keyspace.find(successor, name, KeyHash.of(name));
            }
            if (database.contains(name, Long.MIN_VALUE) || successor.contains(name, keyspace.nowMillis())) {
                disturb(topic);
            }
        });
    }

    private void disturb(long topic) {
        for (long link = Interests.firstIn(topic); link != 0; link = Interests.nextInTopic(link)) {
            disturbed.add(watched.clientOf(link));
        }
    }
}
