package dev.cinnabar.operator;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.cinnabar.operator.api.Cache;
import dev.cinnabar.operator.instance.Link;
import io.fabric8.kubernetes.client.KubernetesClient;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String[] PURE = {
        "..operator.api..", "..operator.settings..", "..operator.model..", "..operator.plan.."
    };
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .importUrl(Cache.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.cinnabar.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void planningTalksToNothingAndReadsNoClock() {
        noClasses()
                .that()
                .resideInAnyPackage(PURE)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.javaoperatorsdk..", "io.vertx..", "java.nio.file..")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(KubernetesClient.class, Link.class)
                .orShould()
                .callMethod(Instant.class, "now")
                .check(CLASSES);
    }

    @Test
    void theWireKnowsNothingOfKubernetes() {
        noClasses()
                .that()
                .resideInAPackage("..operator.instance..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.fabric8..", "io.javaoperatorsdk..")
                .check(CLASSES);
    }

    @Test
    void onlyTheRootKnowsQuarkus() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.cinnabar.operator")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.quarkus..", "jakarta..")
                .check(CLASSES);
    }
}
