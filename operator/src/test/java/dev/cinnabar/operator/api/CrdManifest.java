package dev.cinnabar.operator.api;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import io.fabric8.crd.generator.annotation.AdditionalPrinterColumn;
import io.fabric8.crdv2.generator.CRDGenerator;
import io.fabric8.crdv2.generator.CRDPostProcessor;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.apiextensions.v1.CustomResourceDefinition;
import io.fabric8.kubernetes.api.model.apiextensions.v1.CustomResourceDefinitionVersion;
import io.fabric8.kubernetes.api.model.apiextensions.v1.JSONSchemaProps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Generates the CRD from the API types, and adds what the generator has no annotation for. */
public final class CrdManifest implements CRDPostProcessor {
    private static final String HEADER =
            "# Generated from operator/src/main/java/dev/cinnabar/operator/api by `make generate`. Do not edit.\n";

    public static String generate(Path scratch) throws IOException {
        new CRDGenerator()
                .customResourceClasses(List.of(Cache.class))
                .withPostProcessor(new CrdManifest())
                .withMinQuotes(true)
                .inOutputDir(scratch.toFile())
                .generate();
        String yaml = Files.readString(scratch.resolve("caches.cinnabar.dev-v1.yml"));
        return HEADER + yaml.substring(yaml.indexOf("apiVersion:"));
    }

    @Override
    public HasMetadata process(HasMetadata crd, String crdSpecVersion) {
        CustomResourceDefinitionVersion version =
                ((CustomResourceDefinition) crd).getSpec().getVersions().getFirst();
        List<String> columns = Stream.of(Cache.class.getAnnotationsByType(AdditionalPrinterColumn.class))
                .map(AdditionalPrinterColumn::name)
                .toList();
        version.getAdditionalPrinterColumns()
                .sort(Comparator.comparingInt(column -> columns.indexOf(column.getName())));

        // The API server drops a zero, so a second tool that applied the same file server-side would meet a conflict.
        version.getAdditionalPrinterColumns().stream()
                .filter(column -> column.getPriority() == 0)
                .forEach(column -> column.setPriority(null));

        JSONSchemaProps root = version.getSchema().getOpenAPIV3Schema();
        JSONSchemaProps spec = root.getProperties().get("spec");
        JSONSchemaProps status = root.getProperties().get("status");
        describe(root, Cache.class);
        describe(spec, CacheSpec.class);
        describe(status, CacheStatus.class);

        JSONSchemaProps conditions = status.getProperties().get("conditions");
        conditions.setXKubernetesListType("map");
        conditions.setXKubernetesListMapKeys(List.of("type"));
        status.getProperties().get("observedGeneration").setFormat("int64");
        conditions
                .getItems()
                .getSchema()
                .getProperties()
                .get("observedGeneration")
                .setFormat("int64");
        conditions
                .getItems()
                .getSchema()
                .getProperties()
                .get("lastTransitionTime")
                .setFormat("date-time");

        // A bound on the size is also a bound on the cost of the rules, which the API server insists on.
        spec.getProperties().get("config").getAdditionalProperties().getSchema().setMaxLength(512L);
        field(spec, "podMetadata", "labels")
                .getAdditionalProperties()
                .getSchema()
                .setMaxLength(63L);
        Stream.of("requests", "limits")
                .forEach(amounts -> field(spec, "resources", amounts)
                        .getAdditionalProperties()
                        .getSchema()
                        .setMaxLength(16L));

        complete(spec, "pod.spec");
        return crd;
    }

    private static JSONSchemaProps field(JSONSchemaProps schema, String parent, String name) {
        return schema.getProperties().get(parent).getProperties().get(name);
    }

    private static void describe(JSONSchemaProps schema, Class<?> type) {
        schema.setDescription(type.getAnnotation(JsonClassDescription.class).value());
    }

    /** {@code podPath} is where a pod has the same field. */
    private static void complete(JSONSchemaProps schema, String podPath) {
        // On a record, the generator finds each rule on both the field and its accessor.
        schema.setXKubernetesValidations(
                schema.getXKubernetesValidations().stream().distinct().toList());
        if ("integer".equals(schema.getType())) {
            // A number that overflows its Java field would stop the watch on every cache.
            schema.setMinimum((double) -Integer.MAX_VALUE);
            schema.setMaximum((double) Integer.MAX_VALUE);
        }
        if (schema.getItems() != null) {
            complete(schema.getItems().getSchema(), podPath);
        }
        schema.getProperties().forEach((name, property) -> {
            String path = name.equals("scheduling") ? podPath : podPath + "." + name;
            if (property.getDescription() == null) {
                property.setDescription("See `kubectl explain " + path + "`.");
            }
            complete(property, path);
        });
    }
}
