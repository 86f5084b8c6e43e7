package org.renderrds.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyFoldersTest {
  private final ByteArrayOutputStream said = new ByteArrayOutputStream();
  @TempDir Path folder;

  private static String rows(String site, int n) {
    return IntStream.rangeClosed(1, n)
        .mapToObj(
            i ->
                "R"
                    + i
                    + ","
                    + (i == 1 ? "" : "R" + i / 2)
                    + ",6,2021-03-"
                    + (13 + i / 2)
                    + ","
                    + i % 3 % 2
                    + ","
                    + site
                    + "\n")
        .collect(Collectors.joining());
  }

  private int run(String rows, String out, String flags) throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("table.csv"), "id,recruiter,degree,date,hiv,site\n" + rows);
    List<String> words =
        new ArrayList<>(
            List.of("reconstruct", table.toString(), "--out", folder.resolve(out).toString()));
    words.addAll(List.of(("--seed 3 --sweeps 20 --draws 20 " + flags).strip().split(" ", -1)));
    PrintStream print = new PrintStream(said, true, UTF_8);
    return new Main(print, print, false).run(null, words.toArray(new String[0]));
  }

  private String file(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  @Test
  void eachFolderHoldsWhatItsRowsAloneGive() throws IOException {
    String odd = "../<b>East";
    String broken = "R1,R1,6,2021-03-13,1,West\nR2,,6,2021-03-13,1,West\n";
    assertEquals(
        2, run(rows("North", 12) + rows(odd, 15) + broken, "all", "--by site --outcomes hiv"));
    assertEquals(0, run(rows(odd, 15), "alone", "--outcomes hiv"));
    for (String name : Outputs.files(Command.RECONSTRUCT)) {
      assertEquals(file("alone/" + name), file("all/b-East/" + name), name);
    }
    for (String name : List.of("parameters.csv", "structure.csv")) {
      assertTrue(
          file("all/" + name)
              .contains("\n" + odd + "," + file("alone/" + name).lines().toList().get(1)));
    }
    assertTrue(file("all/estimates.csv").contains("North,hiv,1,all,"));
    assertTrue(file("all/failures.csv").contains("recruited themselves"));
    String page = file("all/comparison.html");
    assertTrue(
        page.contains("&lt;b&gt;East")
            && page.contains("href=\"b-East/report.html\"")
            && page.contains("West"));
    assertFalse(page.contains("<b>") || page.contains("R1") || page.contains("2021-03"));
  }

  @Test
  void reconstructTakesTheReportsOptionsAndASlipInThemKeepsTheFit() throws IOException {
    assertEquals(0, run(rows("a", 15), "shown", "--ids --color-by hiv --outcomes hiv"));
    String page = file("shown/report.html");
    assertTrue(
        page.contains("hiv = 1") && page.contains("\"name\":\"hiv\"") && page.contains("R15"));
    assertEquals(2, run(rows("a", 15), "slip", "--outcomes hvi"));
    assertTrue(said.toString(UTF_8).contains("\"hvi\""));
    assertEquals(file("shown/fit.json"), file("slip/fit.json"));
    assertFalse(file("slip/report.html").contains("hiv"));
  }

  @Test
  void oneThreadIsOneForAllTheStudies() throws IOException {
    long before = ManagementFactory.getThreadMXBean().getTotalStartedThreadCount();
    assertEquals(0, run(rows("a", 9) + rows("b", 9), "all", "--by site --threads 1"));
    assertEquals(before, ManagementFactory.getThreadMXBean().getTotalStartedThreadCount());
  }

  @Test
  void knownPairsGoToTheirOwnStudy() throws IOException {
    String rows = rows("a", 9) + rows("b", 12);
    Path pairs = folder.resolve("pairs.csv");
    for (String text : List.of("from,to\nR3,R11\n", "site,from,to\nb,R3,R8\n")) {
      Files.writeString(pairs, text);
      assertEquals(0, run(rows, "all", "--by site --known-ties " + pairs));
      assertTrue(
          file("all/b/edges.csv").contains("known") && !file("all/a/edges.csv").contains("known"));
    }
    Files.writeString(pairs, "from,to\nR3,R8\n");
    assertEquals(2, run(rows, "all", "--by site --known-ties " + pairs));
    assertTrue(said.toString(UTF_8).contains("which several studies have"));
  }

  @Test
  void namesAreSafeAndDistinctOnEverySystem() {
    assertEquals(
        List.of(
            "Sao-Paulo-2019",
            "SAO-PAULO-2019-2",
            "study-3",
            "study-4-2019",
            "study-NUL",
            "studies-csv",
            "x".repeat(60)),
        StudyFolders.safeNames(
            List.of(
                "São Paulo, 2019",
                "SAO/PAULO 2019",
                "..",
                "Київ, 2019",
                "NUL",
                "studies.csv",
                "x".repeat(300))));
  }
}
