package dev.cinnabar.e2e.kit;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Marks a test class whose methods may take a {@link Cluster} and any number of {@link Sandbox} parameters.
 *
 * <p>Each {@code Sandbox} parameter is a new namespace. One given to a test or to a {@code @BeforeEach} method is
 * deleted after that test, and one given to a {@code @BeforeAll} method after the class. When a test fails, the
 * objects, events and logs of those namespaces and of the operator are printed.
 */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@ExtendWith(KubernetesExtension.class)
public @interface KubernetesTest {}
