package org.renderrds.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.renderrds.read.Fixtures.assertRefused;
import static org.renderrds.read.Fixtures.chain;
import static org.renderrds.read.Fixtures.couponStudy;
import static org.renderrds.read.Fixtures.file;
import static org.renderrds.read.Fixtures.fingerprint;
import static org.renderrds.read.Fixtures.options;
import static org.renderrds.read.Fixtures.read;
import static org.renderrds.read.Fixtures.timing;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.renderrds.core.InputException;
import org.renderrds.read.columns.ReadOptions;
import org.renderrds.read.file.NaturalTypes;
import org.renderrds.read.file.TableFiles;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.study.Study;
import org.renderrds.study.Timing;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

class ReaderPropertiesTest {
  private static final int MANGLINGS = Integer.getInteger("manglings", 1500);
  private static final List<String> SCRAPS =
      List.of(
          ",",
          ";",
          "\t",
          " ",
          "\"",
          "\n",
          "\r",
          "\\",
          "#",
          "=",
          "-",
          "+",
          ".",
          ":",
          "/",
          "0",
          "99",
          "NA",
          "1e999",
          "1e-320",
          "-0.0",
          "T25:61",
          " 10:30 pm",
          "Z",
          "feb",
          "RDS\n",
          "sep=",
          "\uFEFF",
          "\u0000",
          "é",
          "٣",
          "𝟑",
          "9".repeat(30));
  private static final List<String> TIMES =
      List.of(
          "",
          "0",
          "1",
          "7",
          "-3",
          "0.5",
          "1e-320",
          "1e149",
          "9999",
          "1099511627775",
          "2024-02-05",
          "2024-02-06",
          "2024-03-01",
          "2024-02-05 10:00",
          "2024-02-05 24:00",
          "2024-02-06T01:00:00.000001+14:00",
          "0001-01-01",
          "9999-12-31",
          "03/04/24",
          "20240207");

  private static Table table(List<String> lines) {
    return file(String.join("\n", lines));
  }

  private static <T> T any(List<T> items, Random random) {
    return items.get(random.nextInt(items.size()));
  }

  /** True for a result, false for an input error. Anything else fails the test. */
  private static boolean endsWell(Table table, ReadOptions options) {
    boolean hasError =
        StudyReader.inspect(table, options).notes().stream().anyMatch(NoteCode::isError);
    table.columns().forEach(column -> assertEquals(column.size(), NaturalTypes.of(column).size()));
    if (hasError) {
      assertRefused(() -> StudyReader.read(table, options));
    } else {
      assertRecruitersComeFirst(StudyReader.read(table, options));
    }
    return !hasError;
  }

  private static void assertRecruitersComeFirst(Reading reading) {
    Study study = reading.study();
    for (int j = 0; j < study.size() && study.timing().isPresent(); j++) {
      Timing timing = timing(reading);
      boolean wide =
          timing.latest(j) - timing.earliest(j) > 1e-9 * Math.max(1, Math.abs(timing.time(j)));
      if (!study.isSeed(j) && wide) {
        assertTrue(
            timing.time(study.recruiter(j)) < timing.time(j), fingerprint(reading)::toString);
      }
    }
  }

  @Test
  void theOrderOfRowsChangesNothing() {
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      List<String> lines = couponStudy(80, random, true);
      Reading reading = read(table(lines));
      Collections.shuffle(lines.subList(1, lines.size()), random);
      Reading shuffled = read(table(lines));
      assertEquals(fingerprint(reading), fingerprint(shuffled));
      assertEquals(reading.notes(), shuffled.notes());
      assertTrue(lines.get(shuffled.row(17) + 1).startsWith(shuffled.id(17) + ","));
      assertRecruitersComeFirst(shuffled);
    }
  }

  @Test
  void theNamesAndOrderOfColumnsChangeNothing() {
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      Table table = table(couponStudy(80, random, true));
      List<String> names = Stream.generate(() -> "v" + random.nextLong()).limit(7).toList();
      List<Column> renamed = new ArrayList<>();
      for (int c = 0; c < names.size(); c++) {
        renamed.add(table.columns().get(c).renamed(names.get(c)));
      }
      Collections.shuffle(renamed, random);
      Reading reading =
          read(
              new Table(renamed, Map.of()),
              options()
                  .id(names.get(0))
                  .redeemed(names.get(1))
                  .issued(List.of(names.get(3), names.get(2)))
                  .time(names.get(4))
                  .degree(names.get(5)));
      assertEquals(fingerprint(read(table)), fingerprint(reading));
      assertEquals(read(table).notes(), reading.notes());
    }
  }

  @Test
  void mangledTextEndsInAResultOrAnInputError() {
    int nResults = 0;
    for (int seed = 0; seed < MANGLINGS; seed++) {
      Random random = new Random(seed);
      byte[] bytes = mangled(random);
      try {
        nResults += endsWell(TableFiles.read(bytes), ReadOptions.DEFAULTS) ? 1 : 0;
        assertEquals(2, TableFiles.readEdges(bytes).columns().size());
      } catch (InputException e) {
        assertFalse(e.getMessage().isBlank());
      } catch (RuntimeException e) {
        throw new AssertionError("seed " + seed + ":\n" + new String(bytes, UTF_8), e);
      }
    }
    assertTrue(nResults > MANGLINGS / 10 && nResults < MANGLINGS * 9 / 10, nResults + " results");
  }

  @Test
  void oddTimesAndOptionsEndInAResultOrAnInputError() {
    int nResults = 0;
    for (int seed = 0; seed < MANGLINGS; seed++) {
      Random random = new Random(seed);
      int from = random.nextInt(TIMES.size() - 3);
      List<String> times =
          Stream.generate(
                  () -> random.nextInt(5) == 0 ? "" : any(TIMES.subList(from, from + 4), random))
              .limit(1 + random.nextInt(7))
              .toList();
      ReadOptions options =
          options()
              .skipClosedDays(random.nextBoolean())
              .couponExpiry(any(List.of(1e-3, 7.0, Double.POSITIVE_INFINITY), random))
              .endTime(random.nextBoolean() ? null : any(TIMES, random))
              .dateFormat(
                  random.nextInt(4) > 0
                      ? null
                      : any(List.of("%s", "%F", "%Y", "%d%m%y", "%", "%F %H"), random)
                          + (random.nextBoolean() ? "" : any(SCRAPS, random)))
              .build();
      try {
        nResults += endsWell(chain(times.toArray(new String[0])), options) ? 1 : 0;
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError(times + " " + options, e);
      }
    }
    assertTrue(nResults > MANGLINGS / 20, nResults + " results");
  }

  private static byte[] mangled(Random random) {
    String clean = String.join("\n", couponStudy(2 + random.nextInt(14), random, true));
    StringBuilder text =
        new StringBuilder(
            switch (random.nextInt(5)) {
              case 0 -> clean.replace(',', ';').replace('.', ',');
              case 1 -> clean.replaceAll("(\\d{4})-(\\d\\d)-(\\d\\d)", "$3/$2/$1 10:15");
              case 2 -> "RDS\n3 2 0 Age\n1 9 0 11 12 40\n2 0 11 21 0 0\n3 4 21 0 0 30\n";
              default -> clean;
            });
    for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
      int at = random.nextInt(text.length() + 1);
      text.replace(at, at + any(List.of(0, 0, 1, 1, 5, 500), random), any(SCRAPS, random));
    }
    byte[] bytes =
        text.toString().getBytes(Charset.forName(random.nextInt(8) == 0 ? "UTF-16" : "UTF-8"));
    if (random.nextInt(8) == 0) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
    }
    return bytes;
  }

  @Test
  void theManualListsEveryCode() throws IOException {
    String manual = Files.readString(Path.of("../../docs/reference/notes.md"));
    for (NoteCode code : NoteCode.values()) {
      assertTrue(manual.contains("| `" + code.text() + "` |"), code.text());
    }
  }
}
