package io.lastmile.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ServiceFilesTest {
    @Test
    void theClassPathFindsTheSameProvidersAsTheModulePath() throws IOException {
        Path[] path = Arrays.stream(System.getProperty("jdk.module.path").split(File.pathSeparator))
                .map(Path::of)
                .toArray(Path[]::new);
        List<ModuleReference> own = ModuleFinder.of(path).findAll().stream()
                .filter(module -> module.descriptor().name().startsWith("io.lastmile"))
                .toList();
        assertThat(own).isNotEmpty();
        for (ModuleReference module : own) {
            try (ModuleReader reader = module.open()) {
                for (ModuleDescriptor.Provides provides : module.descriptor().provides()) {
                    String listed = StandardCharsets.UTF_8
                            .decode(reader.read("META-INF/services/" + provides.service())
                                    .orElseThrow())
                            .toString();
                    assertThat(listed.lines()).containsExactlyInAnyOrderElementsOf(provides.providers());
                }
            }
        }
    }
}
