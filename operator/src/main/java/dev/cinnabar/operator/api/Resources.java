package dev.cinnabar.operator.api;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Size;
import io.fabric8.generator.annotation.ValidationRule;
import io.fabric8.kubernetes.api.model.Quantity;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The CPU of a pod, in the shape of a container's resources. */
@JsonIgnoreProperties(ignoreUnknown = true)
@ValidationRule(
        value = "!has(self.requests) || !has(self.limits) || !('cpu' in self.requests) || !('cpu' in self.limits)"
                + " || quantity(string(self.requests['cpu'])).compareTo(quantity(string(self.limits['cpu']))) <= 0",
        message = "lower the cpu request or raise the limit: the request must not exceed it")
public record Resources(
        @JsonPropertyDescription(
                "The CPU that is set aside, such as {cpu: 500m}. The default is the limit if there is one, and otherwise 100m.")
        @Size(max = 8)
        @ValidationRule(value = Resources.ONLY_CPU, message = Resources.ONLY_CPU_MESSAGE)
        @ValidationRule(value = Resources.CPU_AMOUNT, message = Resources.CPU_AMOUNT_MESSAGE)
        @Nullable
        Map<String, Quantity> requests,

        @JsonPropertyDescription("The most CPU that may be used, such as {cpu: 2}. By default there is no limit.")
        @Size(max = 8)
        @ValidationRule(value = Resources.ONLY_CPU, message = Resources.ONLY_CPU_MESSAGE)
        @ValidationRule(value = Resources.CPU_AMOUNT, message = Resources.CPU_AMOUNT_MESSAGE)
        @Nullable
        Map<String, Quantity> limits) {

    private static final String ONLY_CPU = "self.all(name, name == 'cpu')";
    private static final String ONLY_CPU_MESSAGE = "only cpu belongs here: set memory in spec.memory";
    private static final String CPU_AMOUNT =
            "!('cpu' in self) || string(self['cpu']).matches('^([0-9]{1,4}([.][0-9]{1,3})?|[0-9]{1,7}m)$')";
    private static final String CPU_AMOUNT_MESSAGE = "write cpu as cores or thousandths of one, such as 2 or 500m";

    public Optional<Quantity> cpuRequest() {
        return Optional.ofNullable(requests).map(amounts -> amounts.get("cpu"));
    }

    public Optional<Quantity> cpuLimit() {
        return Optional.ofNullable(limits).map(amounts -> amounts.get("cpu"));
    }
}
