package dev.cinnabar.server;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses ENGINE = new ClassFileImporter()
            .importUrl(Main.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.cinnabar.(**)").should().beFreeOfCycles().check(ENGINE);
    }

    @Test
    void everyPackageDescribesItselfAndIsNullMarked() {
        assertThat(ENGINE).allMatch(type -> type.getPackage().isAnnotatedWith(NullMarked.class));
    }

    @Test
    void theKeyspaceKnowsNothingOfClientsCommandsOrSettings() {
        noClasses()
                .that()
                .resideInAnyPackage("..keyspace..", "..table..", "..memory..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..client..", "..command..", "..protocol..", "..config..")
                .check(ENGINE);
    }

    @Test
    void onlyTheNetworkKnowsChannels() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..network..", "..tls..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.netty.channel..", "io.netty.buffer..")
                .check(ENGINE);
    }
}
