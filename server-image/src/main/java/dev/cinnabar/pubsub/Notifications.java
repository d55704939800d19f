package dev.cinnabar.pubsub;

import dev.cinnabar.config.Config;
import dev.cinnabar.config.GeneralSettings;
import dev.cinnabar.config.KeyspaceEvent;
import dev.cinnabar.keyspace.ChangeListener;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.Keyspace;
import dev.cinnabar.memory.Buffer;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.text.Decimal;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Publishes the changes to keys that {@code notify-keyspace-events} asks for. It listens only while that is not empty. */
public final class Notifications implements ChangeListener, AutoCloseable {
    private static final int KEPT_BYTES = 1024;

    private final PubSub pubSub;
    private final Buffer text;
    private final Slice channel = new Slice();
    private final Slice message = new Slice();
    private Set<KeyspaceEvent> wanted = Set.of();

    public Notifications(PubSub pubSub, Keyspace keyspace, Config config) {
        this.pubSub = pubSub;
        this.text = new Buffer(keyspace.allocator());
        config.watch(GeneralSettings.NOTIFY_KEYSPACE_EVENTS, events -> {
            wanted = events;
            keyspace.removeListener(this);
            if (!events.isEmpty()) {
                keyspace.addListener(this);
            }
        });
    }

    @Override
    public void changed(Key key, KeyEvent event) {
        if (key.isNew()) {
            publish(KeyspaceEvent.NEW_KEY, "new", key);
        }
        KeyspaceEvent letter = letter(event.category());
        if (letter != null) {
            publish(letter, event.name(), key);
        }
    }

    @Override
    public void missed(Key key) {
        publish(KeyspaceEvent.KEY_MISS, "keymiss", key);
    }

    @Override
    public void close() {
        text.release();
    }

    private void publish(KeyspaceEvent letter, String event, Key key) {
        if (!wanted.contains(letter) || !pubSub.hasSubscribers()) {
            return;
        }
        if (wanted.contains(KeyspaceEvent.KEYSPACE_CHANNEL)) {
            appendPrefix("__keyspace@", key);
            text.append(key.name().address(), key.name().length());
            int channelLength = (int) text.length();
            append(event);
            pubSub.publish(
                    channel.point(text.address(), channelLength),
                    message.point(text.address() + channelLength, event.length()));
            text.clear(KEPT_BYTES);
        }
        if (wanted.contains(KeyspaceEvent.KEYEVENT_CHANNEL)) {
            appendPrefix("__keyevent@", key);
            append(event);
            pubSub.publish(channel.point(text.address(), (int) text.length()), key.name());
            text.clear(KEPT_BYTES);
        }
    }

    private void appendPrefix(String start, Key key) {
        int index = key.database().index();
        append(start);
        Decimal.write(index, text.extend(Decimal.length(index)), Decimal.length(index));
        append("__:");
    }

    private void append(String ascii) {
        long at = text.extend(ascii.length());
        for (int i = 0; i < ascii.length(); i++) {
            Memory.putByte(at + i, ascii.charAt(i));
        }
    }

    private static @Nullable KeyspaceEvent letter(KeyEvent.Category category) {
        return switch (category) {
            case GENERIC -> KeyspaceEvent.GENERIC;
            case STRING -> KeyspaceEvent.STRING;
            case LIST -> KeyspaceEvent.LIST;
            case SET -> KeyspaceEvent.SET;
            case ZSET -> KeyspaceEvent.SORTED_SET;
            case HASH -> KeyspaceEvent.HASH;
            case STREAM -> KeyspaceEvent.STREAM;
            case MODULE -> KeyspaceEvent.MODULE;
            case EXPIRED -> KeyspaceEvent.EXPIRED;
            case EVICTED -> KeyspaceEvent.EVICTED;
            case SILENT -> null;
        };
    }
}
