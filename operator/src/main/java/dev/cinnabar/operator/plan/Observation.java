package dev.cinnabar.operator.plan;

import dev.cinnabar.operator.api.Cache;
import dev.cinnabar.operator.model.Credentials;
import io.fabric8.kubernetes.api.model.HasMetadata;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * All that a pass knows.
 *
 * @param objects what exists under the names that the cache needs, whoever owns it
 * @param members the pods of the cache's own StatefulSet
 * @param spareCredentials stand in for passwords that no Secret holds: those last in use if known, or else new ones
 */
public record Observation(
        Cache cache, List<HasMetadata> objects, List<Member> members, Credentials spareCredentials, Instant now) {

    public static boolean controls(HasMetadata owner, HasMetadata object) {
        return object.getMetadata().getOwnerReferences().stream()
                .anyMatch(reference -> Boolean.TRUE.equals(reference.getController())
                        && reference.getUid().equals(owner.getMetadata().getUid()));
    }

    /** The object of this kind and name, whoever owns it. */
    <T extends HasMetadata> Optional<T> find(Class<T> kind, String name) {
        return objects.stream()
                .filter(object -> kind.isInstance(object)
                        && object.getMetadata().getName().equals(name))
                .map(kind::cast)
                .findFirst();
    }

    <T extends HasMetadata> Optional<T> owned(Class<T> kind, String name) {
        return find(kind, name).filter(object -> controls(cache, object));
    }

    /** Objects that have one of the cache's names and are not its own. */
    List<HasMetadata> foreign() {
        return objects.stream().filter(object -> !controls(cache, object)).toList();
    }

    @Override
    public String toString() {
        return "Observation[" + cache.getMetadata().getName() + "]";
    }
}
