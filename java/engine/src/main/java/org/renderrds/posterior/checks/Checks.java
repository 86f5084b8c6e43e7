package org.renderrds.posterior.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.renderrds.core.Note;
import org.renderrds.core.Rng;
import org.renderrds.core.Workers;
import org.renderrds.estimate.Check;
import org.renderrds.mcmc.RandomStream;
import org.renderrds.process.Fieldwork;
import org.renderrds.waiting.Family;

/**
 * Posterior predictive checks: each {@link Feature} of the study, beside its spread over {@link
 * Rerun}s.
 *
 * @param warnings one for each feature that has a row outside its interval
 */
public record Checks(List<Check> rows, List<Note> warnings) {
  public static final Checks NONE = new Checks(List.of(), List.of());

  /** The chance that a right model fails one feature, which its rows share equally. */
  private static final double FALSE_ALARM = 0.01;

  private static final int RERUNS_EACH = 4;

  public static Checks of(
      Fieldwork data, Family family, List<Draw> draws, long seed, Workers workers) {
    Outcome observed = Outcome.observed(data);
    List<Feature> features = Feature.of(data, observed);
    double[][][] values = new double[features.size()][draws.size() * RERUNS_EACH][];
    workers.forEach(
        draws.size(),
        d -> {
          Rerun rerun = new Rerun(data, family, draws.get(d));
          Rng rng = RandomStream.CHECKS.of(seed, d);
          for (int i = 0; i < RERUNS_EACH; i++) {
            Outcome outcome = rerun.next(rng);
            for (int f = 0; f < features.size(); f++) {
              values[f][d * RERUNS_EACH + i] = features.get(f).measure().apply(outcome);
            }
          }
        });
    List<Check> rows = new ArrayList<>();
    List<Note> warnings = new ArrayList<>();
    for (int f = 0; f < features.size(); f++) {
      List<Check> own = compare(features.get(f), observed, values[f]);
      rows.addAll(own);
      warnings.addAll(complain(features.get(f), own));
    }
    return new Checks(rows, warnings);
  }

  /**
   * The reruns are too few to show so far a tail. So each side is stretched from the 5% or 95%
   * point as a normal curve would be, reaches the farthest rerun at least, and allows one more
   * case.
   */
  private static List<Check> compare(Feature feature, Outcome observed, double[][] reruns) {
    NormalDistribution normal = new NormalDistribution(null, 0, 1);
    double stretch =
        normal.inverseCumulativeProbability(1 - FALSE_ALARM / (2 * feature.items().size()))
            / normal.inverseCumulativeProbability(0.95);
    double[] seen = feature.measure().apply(observed);
    List<Check> rows = new ArrayList<>();
    for (int i = 0; i < seen.length; i++) {
      int item = i;
      double[] sorted = Arrays.stream(reruns).mapToDouble(rerun -> rerun[item]).sorted().toArray();
      int last = sorted.length - 1;
      double mean = StatUtils.mean(sorted);
      double lower = Math.min(sorted[0], mean - stretch * (mean - sorted[last / 20]));
      double upper = Math.max(sorted[last], mean + stretch * (sorted[last - last / 20] - mean));
      upper += feature.step();
      rows.add(
          new Check(
              feature.name(),
              feature.items().get(i),
              feature.isShare() ? Math.min(seen[i], 1) : seen[i],
              mean,
              Math.max(lower - feature.step(), 0),
              feature.isShare() ? Math.min(upper, 1) : upper));
    }
    return rows;
  }

  private static List<Note> complain(Feature feature, List<Check> rows) {
    return rows.stream()
        .filter(row -> !row.passed())
        .max(Comparator.comparingDouble(row -> Math.abs(row.observed() - row.expected())))
        .map(
            worst ->
                Note.aboutStudy(
                    "check_failed",
                    String.format(
                        Locale.ROOT,
                        "%s In checks, the row \"%s: %s\" has %s, where the model gives %s to %s.",
                        feature.complaint(),
                        worst.name(),
                        worst.item(),
                        shown(feature, worst.observed()),
                        shown(feature, worst.lower()),
                        shown(feature, worst.upper()))))
        .stream()
        .toList();
  }

  private static String shown(Feature feature, double value) {
    return feature.isShare() ? Math.round(100 * value) + "%" : Long.toString(Math.round(value));
  }
}
