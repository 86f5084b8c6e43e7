package org.renderrds.prior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.renderrds.core.Elementary;
import org.renderrds.core.Monitor;
import org.renderrds.core.Note;
import org.renderrds.core.Rng;
import org.renderrds.study.Covariate;
import org.renderrds.study.Study;

/**
 * A factor on the rate of pairs who are alike, by as much as recruiters and their recruits are.
 *
 * <p>Recruitments are a sample of ties. {@link CaseControlFit} finds the index that tells them from
 * pairs at random, and the factor is exp(index), scaled to a mean of 1. Immutable.
 */
public final class Homophily {
  private static final int RANDOM_PAIRS = 8000;

  /** Graphs ask for each pair many times over, so up to this size the factors are kept: 18 MB. */
  private static final int LARGEST_TABULATED = 3000;

  /** Stated prior: no likeness, such as one address, makes a tie likelier than this many times. */
  private static final double LARGEST_FACTOR = 20;

  /** A covariate that matters, with the mean of exp(index) that a missing value also gets. */
  @SuppressWarnings("ArrayRecordComponent") // never changed or compared
  private record Effect(Likeness likeness, double[] coefficients, double logMean) {
    double index(int j, int k) {
      if (!likeness.known(j, k)) {
        return 0;
      }
      double index = -logMean;
      for (int i = 0; i < coefficients.length; i++) {
        index += coefficients[i] * likeness.measures.get(i).of(j, k);
      }
      return index;
    }
  }

  private final List<Effect> effects = new ArrayList<>();
  private final List<String> unused = new ArrayList<>();
  private final double bound;

  /** Each k's factors with the j before them, in a study that is small enough. */
  private final float[][] table;

  Homophily(Study study, List<Covariate> covariates, Monitor monitor) {
    List<Likeness> all = covariates.stream().map(c -> new Likeness(c, study.size())).toList();
    int nCases = study.nRecruitments();
    int[][] pairs = all.isEmpty() || nCases < 2 ? new int[0][] : casesThenControls(study);
    double[] beta = fit(all, pairs, nCases, monitor);
    for (int c = 0, at = 0; c < all.size(); at += all.get(c++).measures.size()) {
      Likeness likeness = all.get(c);
      double[] own = Arrays.copyOfRange(beta, at, at + likeness.measures.size());
      if (Arrays.stream(own).allMatch(x -> x == 0)) {
        unused.add(covariates.get(c).name());
        continue;
      }
      Effect raw = new Effect(likeness, own, 0);
      double mean =
          Arrays.stream(pairs, nCases, pairs.length)
              .filter(pair -> likeness.known(pair[0], pair[1]))
              .mapToDouble(pair -> Math.exp(raw.index(pair[0], pair[1])))
              .average()
              .orElse(1);
      effects.add(new Effect(likeness, own, Math.log(mean)));
    }
    double largest = Arrays.stream(pairs).mapToDouble(p -> index(p[0], p[1])).max().orElse(0);
    bound = Math.min(LARGEST_FACTOR, Math.exp(largest));
    table = new float[matters() && study.size() <= LARGEST_TABULATED ? study.size() : 0][];
    for (int k = 0; k < table.length; k++) {
      table[k] = new float[k];
      for (int j = 0; j < k; j++) {
        table[k][j] = computed(j, k);
      }
    }
  }

  /** Whether any factor differs from 1. */
  public boolean matters() {
    return !effects.isEmpty();
  }

  /** Of two different respondents. */
  public double factor(int j, int k) {
    if (table.length > 0) {
      return table[Math.max(j, k)][Math.min(j, k)];
    }
    return matters() ? computed(j, k) : 1;
  }

  private float computed(int j, int k) {
    return (float) Math.min(bound, Elementary.exp(index(j, k)));
  }

  /** No factor is larger. */
  public double bound() {
    return bound;
  }

  List<Note> warnings() {
    if (unused.isEmpty()) {
      return List.of();
    }
    return List.of(
        Note.aboutStudy(
            "covariates_unused",
            "These covariates had no effect on the ties, since recruiters and their recruits"
                + " are not clearly alike in them once the others are allowed for: "
                + String.join(", ", unused)
                + ". They can be left out."));
  }

  private double index(int j, int k) {
    double index = 0;
    for (Effect effect : effects) {
      index += effect.index(j, k);
    }
    return index;
  }

  /**
   * Controls pair recruiters with others' recruits, so who tends to recruit makes no difference.
   */
  private static int[][] casesThenControls(Study study) {
    int[] recruits = IntStream.range(0, study.size()).filter(k -> !study.isSeed(k)).toArray();
    Rng rng = new Rng(0);
    int[][] pairs = new int[recruits.length * (2 + RANDOM_PAIRS / recruits.length)][];
    for (int i = 0; i < pairs.length; i++) {
      int j = study.recruiter(recruits[i % recruits.length]);
      int k = i < recruits.length ? recruits[i] : j;
      while (k == j) {
        k = recruits[rng.nextInt(recruits.length)];
      }
      pairs[i] = new int[] {j, k};
    }
    return pairs;
  }

  private static double[] fit(List<Likeness> all, int[][] pairs, int nCases, Monitor monitor) {
    if (pairs.length == 0) {
      return new double[all.stream().mapToInt(likeness -> likeness.measures.size()).sum()];
    }
    List<Likeness.Measure> columns = new ArrayList<>();
    for (Likeness likeness : all) {
      for (Likeness.Measure measure : likeness.measures) {
        columns.add((j, k) -> likeness.known(j, k) ? measure.of(j, k) : 0);
      }
    }
    // Pairs with a missing value get a term of their own, so that they do not count as unalike.
    for (Likeness likeness : all) {
      columns.add((j, k) -> likeness.known(j, k) ? 0 : 1);
    }
    double[][] rows = new double[pairs.length][];
    Arrays.setAll(
        rows, i -> columns.stream().mapToDouble(c -> c.of(pairs[i][0], pairs[i][1])).toArray());
    return CaseControlFit.fit(
        Arrays.copyOf(rows, nCases), Arrays.copyOfRange(rows, nCases, rows.length), monitor);
  }
}
