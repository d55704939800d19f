package dev.cinnabar.operator.reconcile;

import static java.util.Objects.requireNonNull;

import dev.cinnabar.operator.api.Cache;
import dev.cinnabar.operator.instance.Endpoint;
import dev.cinnabar.operator.instance.InstanceState;
import dev.cinnabar.operator.instance.Link;
import dev.cinnabar.operator.instance.Orders;
import dev.cinnabar.operator.model.Credentials;
import dev.cinnabar.operator.model.EnginePod;
import dev.cinnabar.operator.plan.Member;
import io.fabric8.kubernetes.api.model.Pod;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the operator holds for one cache between passes: the links to its engines, and the passwords in use. Only that
 * cache's passes touch it, and they run one at a time.
 */
final class Contacts implements AutoCloseable {
    /** An address alone could be reused by another pod, and a pod may get a new address. */
    private record Key(String podUid, @Nullable String address) {
        Key(Pod pod) {
            this(pod.getMetadata().getUid(), pod.getStatus().getPodIP());
        }
    }

    private final String cacheUid;
    private final Function<Endpoint, Link> openLink;
    private final Map<Key, Link> links = new ConcurrentHashMap<>();
    private final Set<Key> readyBefore = new HashSet<>();
    private Credentials credentials;

    Contacts(String cacheUid, Credentials fresh, Function<Endpoint, Link> openLink) {
        this.cacheUid = cacheUid;
        this.credentials = fresh;
        this.openLink = openLink;
    }

    boolean belongTo(Cache cache) {
        return cacheUid.equals(cache.getMetadata().getUid());
    }

    /** The passwords of the last pass, from which deleted Secrets are restored; before the first pass, new ones. */
    Credentials credentials() {
        return credentials;
    }

    /**
     * Pairs a pod with what its link knows. A failure from before the pod turned ready says nothing any more, so such a
     * link is dropped, and {@link #follow} opens a new one.
     */
    Member member(Pod pod) {
        Key key = new Key(pod);
        Member unknown = new Member(pod, new InstanceState.Connecting());
        boolean turnedReady = unknown.ready() && readyBefore.add(key);
        if (!unknown.ready()) {
            readyBefore.remove(key);
        }
        Link link = links.get(key);
        if (link == null) {
            return unknown;
        }
        InstanceState state = link.state();
        if (turnedReady && state instanceof InstanceState.Unreachable) {
            links.remove(key);
            link.close();
            return unknown;
        }
        return new Member(pod, state);
    }

    /** Keeps a link to each of these pods that has an address, and to no other. */
    void follow(List<Pod> pods, Credentials inUse) {
        credentials = inUse;
        Set<Key> gone = new HashSet<>(links.keySet());
        for (Pod pod : pods) {
            Key key = new Key(pod);
            if (key.address() != null
                    && !Set.of("Succeeded", "Failed").contains(pod.getStatus().getPhase())) {
                Endpoint endpoint = new Endpoint(
                        key.address(), EnginePod.CLIENT_PORT, Credentials.OPERATOR_USER, inUse.operatorPassword());
                links.computeIfAbsent(key, _ -> openLink.apply(endpoint)).reconnectWith(endpoint);
                gone.remove(key);
            }
        }
        gone.forEach(key -> requireNonNull(links.remove(key)).close());
        readyBefore.retainAll(links.keySet());
    }

    void order(Pod pod, Orders orders) {
        Optional.ofNullable(links.get(new Key(pod))).ifPresent(link -> link.order(orders));
    }

    @Override
    public void close() {
        links.values().forEach(Link::close);
        links.clear();
    }
}
