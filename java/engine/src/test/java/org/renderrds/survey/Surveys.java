package org.renderrds.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.renderrds.Samples;
import org.renderrds.core.Monitor;
import org.renderrds.core.Note;
import org.renderrds.operation.Language;
import org.renderrds.operation.Operation;
import org.renderrds.result.Field;
import org.renderrds.result.Frame;
import org.renderrds.result.Result;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** A made-up study, whose rows are in order of entry, and fits of it with any other columns. */
final class Surveys {
  final int n;
  final int[] recruiter;
  final int[] degree;
  final int[] tree;

  /** Each recruiter is one of the last few to have entered, so the chains are long. */
  Surveys(int n, int nSeeds, int lastFew) {
    this.n = n;
    Random random = new Random(1);
    recruiter = new int[n];
    degree = new int[n];
    tree = new int[n];
    for (int j = 0; j < n; j++) {
      boolean early = j < 2 * nSeeds;
      recruiter[j] =
          early ? Math.max(j - nSeeds, -1) : j - 1 - random.nextInt(Math.min(j, lastFew));
      tree[j] = recruiter[j] < 0 ? j : tree[recruiter[j]];
      degree[j] = 1 + random.nextInt(8);
      if (recruiter[j] >= 0) {
        degree[recruiter[j]]++;
      }
    }
  }

  Column numbers(String name, IntToDoubleFunction cell) {
    return Samples.numbers(name, IntStream.range(0, n).mapToDouble(cell).toArray());
  }

  Column texts(String name, IntFunction<String> cell) {
    return Column.ofText(name, IntStream.range(0, n).mapToObj(cell).toList());
  }

  Table table(Column... others) {
    List<Column> columns = new ArrayList<>();
    columns.add(texts("id", j -> "P" + (1000 + j)));
    columns.add(texts("recruiter", j -> recruiter[j] < 0 ? null : "P" + (1000 + recruiter[j])));
    columns.add(numbers("known", j -> degree[j]));
    columns.addAll(List.of(others));
    return Table.of(columns.toArray(Column[]::new));
  }

  Result fit(Map<String, ?> options, Column... others) {
    return fit(table(others), options);
  }

  /** A brief fit, with no times. */
  static Result fit(Table table, Map<String, ?> options) {
    Map<String, Object> all =
        new HashMap<>(Map.of("data", table, "degree", "known", "time", false, "seed", 1));
    all.putAll(Map.of("sweeps", 10, "draws", 0, "threads", 1));
    all.putAll(options);
    return Operation.RECONSTRUCT.run(all, Language.JAVA, new Monitor()).get("fit", Result.class);
  }

  /** The fit, as if its table had had more columns. */
  static Result with(Result fit, Column... others) {
    List<Field> fields = new ArrayList<>(fit.frame("nodes").fields());
    List<Integer> sources = new ArrayList<>(fit.sources());
    for (Column column : others) {
      fields.add(new Field.Values(column));
      sources.add(sources.size());
    }
    Map<String, Frame> frames = new HashMap<>(fit.frames());
    frames.put("nodes", new Frame(fields));
    return new Result(fit.summary(), fit.settings(), frames, sources);
  }

  static Estimates estimate(Result fit, String outcome, String... by) {
    return Estimates.of(fit, List.of(outcome), List.of(by), new Monitor());
  }

  static List<String> codes(Estimates estimates) {
    return estimates.notes().stream().map(Note::code).toList();
  }

  /** By Floyd and Warshall's method; infinite between trees. */
  double[][] distances() {
    double[][] distance = new double[n][n];
    for (int j = 0; j < n; j++) {
      Arrays.fill(distance[j], Double.POSITIVE_INFINITY);
      distance[j][j] = 0;
      if (recruiter[j] >= 0) {
        distance[j][recruiter[j]] = 1;
        distance[recruiter[j]][j] = 1;
      }
    }
    for (int via = 0; via < n; via++) {
      for (int j = 0; j < n; j++) {
        for (int k = 0; k < n; k++) {
          distance[j][k] = Math.min(distance[j][k], distance[j][via] + distance[via][k]);
        }
      }
    }
    return distance;
  }

  /** A standard normal outcome that correlates as share · decay^distance. */
  double[] clustered(double share, double decay, Random random) {
    double[] inherited = new double[n];
    for (int j = 0; j < n; j++) {
      double fresh = random.nextGaussian();
      inherited[j] =
          recruiter[j] < 0
              ? fresh
              : decay * inherited[recruiter[j]] + Math.sqrt(1 - decay * decay) * fresh;
    }
    return Arrays.stream(inherited)
        .map(part -> Math.sqrt(share) * part + Math.sqrt(1 - share) * random.nextGaussian())
        .toArray();
  }
}
