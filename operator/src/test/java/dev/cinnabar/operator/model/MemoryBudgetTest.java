package dev.cinnabar.operator.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.Quantity;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MemoryBudgetTest {
    /** The table in docs/cache.md. */
    @ParameterizedTest
    @CsvSource({"192Mi, 35, 76, 68", "256Mi, 37, 138, 124", "1Gi, 52, 891, 802", "4Gi, 113, 3902, 3511"})
    void sharesOutTheLimit(String limit, long heapMib, long residentMib, long maxmemoryMib) {
        MemoryBudget budget = MemoryBudget.of(new Quantity(limit));

        assertThat(List.of(budget.heapBytes() >> 20, budget.residentBytes() >> 20, budget.maxmemoryBytes() >> 20))
                .containsExactly(heapMib, residentMib, maxmemoryMib);
    }
}
