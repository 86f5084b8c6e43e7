package org.renderrds.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.function.Executable;
import org.renderrds.core.InputException;
import org.renderrds.core.Note;
import org.renderrds.read.columns.ReadOptions;
import org.renderrds.read.file.TableFiles;
import org.renderrds.study.Study;
import org.renderrds.study.Timing;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** Small tables, and short ways to look at their readings. */
final class Fixtures {
  static final LocalDate START = LocalDate.of(2024, 2, 5);

  private Fixtures() {}

  static ReadOptions.Builder options() {
    return ReadOptions.builder();
  }

  static Table file(String... lines) {
    return TableFiles.read((String.join("\n", lines) + "\n").getBytes(UTF_8));
  }

  static Reading read(Table table) {
    return StudyReader.read(table, ReadOptions.DEFAULTS);
  }

  static Reading read(Table table, ReadOptions.Builder options) {
    return StudyReader.read(table, options.build());
  }

  static Column text(String name, String... cells) {
    return Column.ofText(name, Column.Type.TEXT, cells);
  }

  static Column numbers(String name, double... cells) {
    return Column.ofNumbers(name, Column.Type.NUMBER, cells);
  }

  static Table with(Table table, Column column) {
    List<Column> columns = new ArrayList<>(table.columns());
    columns.removeIf(other -> other.name().equals(column.name()));
    columns.add(column);
    return new Table(columns, table.attributes());
  }

  /** A chain in which respondent i, with id "p{i}", recruits i + 1. */
  static Table chain(int n, IntFunction<String> time) {
    List<String> lines = new ArrayList<>(List.of("id\trecruiter\tdegree\tcoupons\ttime"));
    for (int i = 0; i < n; i++) {
      lines.add("p" + i + "\t" + (i == 0 ? "" : "p" + (i - 1)) + "\t5\t3\t" + time.apply(i));
    }
    return file(lines.toArray(new String[0]));
  }

  static Table chain(String... times) {
    return chain(times.length, i -> times[i]);
  }

  /** A chain of 20 on successive days, with some dates replaced. */
  static Table datedChain(Map<Integer, String> replaced) {
    return chain(20, i -> replaced.getOrDefault(i, START.plusDays(i).toString()));
  }

  /** The lines of a random study with coupon codes and shared dates, and some dirt if asked. */
  static List<String> couponStudy(int n, Random random, boolean dirty) {
    List<String> lines = new ArrayList<>(List.of("id,own_coupon,coupon1,coupon2,date,degree,age"));
    List<String> open = new ArrayList<>();
    int day = 0;
    for (int i = 0; i < n; i++) {
      day += random.nextInt(3);
      String own = i < 3 ? "" : open.remove(random.nextInt(open.size()));
      open.addAll(List.of("0" + i + "a", "0" + i + "b"));
      String date = START.plusDays(day).toString();
      String degree = Integer.toString(3 + random.nextInt(20));
      if (dirty && random.nextInt(12) == 0) {
        date = List.of("", "NA", "2100-01-01", START.toString()).get(random.nextInt(4));
        degree = List.of("", "0", "1", "2.5", "999").get(random.nextInt(5));
      }
      lines.add(
          String.join(
              ",",
              "0" + i,
              own,
              "0" + i + "a",
              "0" + i + "b",
              date,
              degree,
              18 + random.nextInt(40) + ".5"));
    }
    return lines;
  }

  static int respondent(Reading reading, String id) {
    for (int j = 0; j < reading.study().size(); j++) {
      if (reading.id(j).equals(id)) {
        return j;
      }
    }
    throw new AssertionError("no respondent " + id);
  }

  static Timing timing(Reading reading) {
    return reading.study().timing().orElseThrow();
  }

  /** Each recruitment as "recruiter>recruit", sorted. */
  static List<String> recruitments(Reading reading) {
    List<String> links = new ArrayList<>();
    for (int j = 0; j < reading.study().size(); j++) {
      if (!reading.study().isSeed(j)) {
        links.add(reading.id(reading.study().recruiter(j)) + ">" + reading.id(j));
      }
    }
    links.sort(null);
    return links;
  }

  /** Each note as "code" or "code:id", but for the two that most small tables get. */
  static List<String> codes(List<Note> notes) {
    return notes.stream()
        .filter(note -> !List.of("no_times", "coupons_assumed").contains(note.code()))
        .map(note -> note.id() == null ? note.code() : note.code() + ":" + note.id())
        .toList();
  }

  static List<String> codes(Reading reading) {
    return codes(reading.notes());
  }

  /** Everything that the methods see of a reading. */
  static List<String> fingerprint(Reading reading) {
    Study study = reading.study();
    List<String> lines = new ArrayList<>();
    for (int j = 0; j < study.size(); j++) {
      String line =
          reading.id(j) + " " + study.recruiter(j) + " " + study.degree(j) + " " + study.coupons(j);
      if (study.timing().isPresent()) {
        Timing timing = timing(reading);
        line += " " + timing.earliest(j) + " " + timing.time(j) + " " + timing.latest(j);
      }
      lines.add(line);
    }
    return lines;
  }

  static void assertRefused(Executable call, String... parts) {
    String message = assertThrows(InputException.class, call).getMessage();
    for (String part : parts) {
      assertTrue(message.contains(part), () -> "no \"" + part + "\" in: " + message);
    }
  }
}
