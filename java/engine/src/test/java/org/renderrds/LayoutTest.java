package org.renderrds;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each package imports only what its package-info.java allows, and the imports form no cycle. */
class LayoutTest {
  private static final Path SOURCES = Path.of("src", "main", "java", "org", "renderrds");
  private static final Pattern IMPORT =
      Pattern.compile("^import (?:static )?org\\.renderrds\\.([a-z.]+)\\.[A-Z]", Pattern.MULTILINE);
  private static final Pattern ALLOWED = Pattern.compile("May import ([^<]*)\\.\\s+\\*/");

  @Test
  void importsRunOneWay() throws IOException {
    Map<String, Set<String>> allowed = new HashMap<>();
    List<Path> files;
    try (Stream<Path> all = Files.walk(SOURCES)) {
      files = all.filter(Files::isRegularFile).toList();
    }
    for (Path file : files) {
      String name = SOURCES.relativize(file.getParent()).toString().replaceAll("[/\\\\]", ".");
      String info = Files.readString(file.resolveSibling("package-info.java"));
      String list = ALLOWED.matcher(info).results().findFirst().orElseThrow().group(1);
      Set<String> packages = new HashSet<>(List.of(list.split("[\\s,*]+", -1)));
      allowed.put(name, packages);
      IMPORT
          .matcher(Files.readString(file))
          .results()
          .map(found -> found.group(1))
          .filter(other -> !other.equals(name))
          .forEach(other -> assertTrue(packages.contains(other), file + " imports " + other));
    }
    // Packages that import nothing that is left are peeled off. Only a cycle would remain.
    for (int round = allowed.size(); round > 0; round--) {
      Set<String> left = Set.copyOf(allowed.keySet());
      allowed.values().removeIf(packages -> Collections.disjoint(packages, left));
    }
    assertEquals(Map.of(), allowed);
  }
}
