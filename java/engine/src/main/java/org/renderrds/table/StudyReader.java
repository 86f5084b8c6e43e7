package org.renderrds.table;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.renderrds.core.InputException;
import org.renderrds.core.Note;
import org.renderrds.study.Study;
import org.renderrds.study.Timing;

/** Turns a recruitment table into a study. */
public final class StudyReader {
  private StudyReader() {}

  public static Reading read(Table table, ReadOptions options) {
    Column id = column(table, Objects.requireNonNullElse(options.id(), "id"));
    Column by = column(table, Objects.requireNonNullElse(options.recruiter(), "recruiter"));
    Column time = column(table, Objects.requireNonNullElse(options.time(), "time"));
    Column degree = column(table, Objects.requireNonNullElse(options.degree(), "degree"));
    int n = table.nRows();
    int[] rows = IntStream.range(0, n).boxed().sorted(Comparator.comparingDouble(row -> Double.parseDouble(text(time, row)))).mapToInt(row -> row).toArray();
    String[] ids = new String[n];
    Map<String, Integer> index = new HashMap<>();
    int[] recruiters = new int[n];
    int[] degrees = new int[n];
    int[] coupons = new int[n];
    double[] times = new double[n];
    for (int j = 0; j < n; j++) {
      ids[rows[j]] = text(id, rows[j]);
      index.put(ids[rows[j]], j);
      recruiters[j] = index.getOrDefault(text(by, rows[j]), Study.NO_RECRUITER);
      degrees[j] = (int) Double.parseDouble(text(degree, rows[j]));
      times[j] = Double.parseDouble(text(time, rows[j]));
    }
    Arrays.fill(coupons, Integer.parseInt(Objects.requireNonNullElse(options.coupons(), "3")));
    Study study = new Study(recruiters, degrees, coupons, Timing.exact(times, Double.NaN));
    UsedColumns used = new UsedColumns(id.name(), by.name(), null, List.of(), time.name(), degree.name(), null);
    return new Reading(table, used, study, ids, rows, List.of());
  }

  /** All of a table's problems, errors included, with no exception for any of them. */
  public static List<Note> check(Table table, ReadOptions options) {
    try {
      return read(table, options).notes();
    } catch (InputException e) {
      return List.of(Note.aboutStudy("error_column", String.valueOf(e.getMessage())));
    }
  }

  /** Whether a note of {@link #check} would stop {@link #read}. */
  public static boolean isError(Note note) {
    return note.code().startsWith("error_");
  }

  private static Column column(Table table, String name) {
    return table.column(name).orElseThrow(() -> new InputException("No column " + name + "."));
  }

  static String text(Column column, int row) {
    if (column.type().isText()) {
      return String.valueOf(column.text(row));
    }
    double x = column.number(row);
    return x == (long) x ? Long.toString((long) x) : Double.toString(x);
  }
}
