package dev.cinnabar.tracking;

import dev.cinnabar.client.Client;
import dev.cinnabar.client.Clients;
import dev.cinnabar.client.Mode;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.Reply;
import org.jspecify.annotations.Nullable;

/** Writes invalidation messages: as pushes in RESP3, and in RESP2 to a subscriber that another client redirects to. */
final class Invalidations {
    private final Clients clients;

    Invalidations(Clients clients) {
        this.clients = clients;
    }

    /** Who gets a tracker's messages, or null if nobody can. */
    @Nullable
    Client receiver(Tracker tracker) {
        Client receiver = tracker.redirect == 0 ? tracker.client : clients.find(tracker.redirect);
        if (receiver == null) {
            reportBrokenRedirect(tracker);
            return null;
        }
        return receiver.reply().isResp3() || (tracker.redirect != 0 && receiver.isIn(Mode.SUBSCRIBED))
                ? receiver
                : null;
    }

    /** Begins a message, up to its keys. */
    static Reply begin(Client receiver) {
        Reply push = receiver.beginPush();
        if (push.isResp3()) {
            push.push(2);
            push.bulk("invalidate");
        } else {
            push.array(3);
            push.bulk("message");
            push.bulk("__redis__:invalidate");
        }
        return push;
    }

    /** Tells of one key, or with null of all. */
    void send(Tracker tracker, @Nullable Slice key) {
        Client receiver = receiver(tracker);
        if (receiver != null) {
            Reply push = begin(receiver);
            if (key == null) {
                push.nil();
            } else {
                push.array(1);
                push.bulk(key);
            }
            receiver.delivered();
        }
    }

    private static void reportBrokenRedirect(Tracker tracker) {
        tracker.redirectBroken = true;
        if (tracker.client.reply().isResp3()) {
            Reply push = tracker.client.beginPush();
            push.push(2);
            push.bulk("tracking-redir-broken");
            push.integer(tracker.redirect);
            tracker.client.replied();
        }
    }
}
