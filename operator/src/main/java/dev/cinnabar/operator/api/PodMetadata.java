package dev.cinnabar.operator.api;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Size;
import io.fabric8.generator.annotation.ValidationRule;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The user's own labels and annotations on the pods of a cache. */
@JsonIgnoreProperties(ignoreUnknown = true)
public record PodMetadata(
        @JsonPropertyDescription(
                "Labels to add to the pod. Those that the operator and the StatefulSet set are reserved.")
        @Size(max = 64)
        @ValidationRule(value = PodMetadata.VALID_KEYS, message = PodMetadata.VALID_KEYS_MESSAGE)
        @ValidationRule(
                value = "self.all(key, self[key].matches('^(([A-Za-z0-9][-A-Za-z0-9_.]*)?[A-Za-z0-9])?$'))",
                message =
                        "write each label value with letters, digits, '-', '_' and '.', starting and ending with a letter or digit")
        @ValidationRule(
                value =
                        "self.all(key, !key.matches('^(cinnabar[.]dev/.*|(statefulset|apps)[.]kubernetes[.]io/.*|app[.]kubernetes[.]io/(name|managed-by)|controller-revision-hash)$'))",
                message =
                        "remove the reserved label: cinnabar.dev/*, statefulset.kubernetes.io/*, apps.kubernetes.io/*, app.kubernetes.io/name, app.kubernetes.io/managed-by and controller-revision-hash are set for you")
        @Nullable
        Map<String, String> labels,

        @JsonPropertyDescription("Annotations to add to the pod. The prefix cinnabar.dev/ is reserved.")
        @Size(max = 64)
        @ValidationRule(value = PodMetadata.VALID_KEYS, message = PodMetadata.VALID_KEYS_MESSAGE)
        @ValidationRule(
                value = "self.all(key, !key.startsWith('cinnabar.dev/'))",
                message = "remove the reserved annotation: cinnabar.dev/* belongs to the operator")
        @Nullable
        Map<String, String> annotations) {

    private static final String VALID_KEYS =
            "self.all(key, key.matches('^([a-z0-9]([-a-z0-9.]{0,251}[a-z0-9])?/)?[A-Za-z0-9]([-A-Za-z0-9_.]{0,61}[A-Za-z0-9])?$'))";
    private static final String VALID_KEYS_MESSAGE =
            "write each key as NAME or DOMAIN/NAME, where NAME has up to 63 letters, digits, '-', '_' and '.'";
}
