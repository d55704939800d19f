package dev.cinnabar.operator;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cinnabar.operator.api.CrdManifest;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Keeps the files that derive from others current. With {@code -Dgenerate}, as in {@code make generate}, it rewrites them. */
class GeneratedFilesTest {
    private static final Path CRD = Path.of("../crds/caches.cinnabar.dev.yaml");

    @Test
    void theCrdMatchesTheApiTypes(@TempDir Path scratch) throws IOException {
        requireCurrent(CRD, CrdManifest.generate(scratch));
    }

    @Test
    void theCatalogOfSettingsMatchesTheEngines() throws IOException {
        requireCurrent(
                Path.of("src/main/resources/dev/cinnabar/operator/settings/settings.tsv"),
                Files.readString(Path.of("../server-image/settings.tsv")));
    }

    @Test
    void theCrdFitsTheAnnotationOfAClientSideApply(@TempDir Path scratch) throws IOException {
        JsonNode crd = new KubernetesSerialization().unmarshal(CrdManifest.generate(scratch), JsonNode.class);

        assertThat(crd.toString().length()).isLessThan(256 * 1024);
    }

    @Test
    void everyFieldHasADescription(@TempDir Path scratch) throws IOException {
        JsonNode crd = new KubernetesSerialization().unmarshal(CrdManifest.generate(scratch), JsonNode.class);

        assertThat(undescribed(crd.at("/spec/versions/0/schema/openAPIV3Schema"), "cache"))
                .isEmpty();
        // Only the fields that are copied from a pod may refer to its documentation.
        assertThat(crd.findValuesAsText("description"))
                .filteredOn(text -> text.startsWith("See `kubectl explain"))
                .allMatch(text -> text.matches(
                        ".* pod\\.spec\\.(affinity|tolerations|topologySpreadConstraints|imagePullSecrets)\\..*"));
    }

    private static Stream<String> undescribed(JsonNode schema, String path) {
        JsonNode fields = (schema.has("items") ? schema.get("items") : schema).path("properties");
        return Stream.concat(
                schema.path("description").asText().isEmpty() ? Stream.of(path) : Stream.empty(),
                fields.propertyStream().flatMap(field -> undescribed(field.getValue(), path + "." + field.getKey())));
    }

    private static void requireCurrent(Path file, String contents) throws IOException {
        if (Boolean.getBoolean("generate")) {
            Files.writeString(file, contents);
        }
        assertThat(Files.readString(file).equals(contents))
                .as("%s is current; if not, run `make generate`", file)
                .isTrue();
    }
}
