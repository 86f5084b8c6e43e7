package org.renderrds.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.renderrds.core.Monitor;
import org.renderrds.posterior.parameters.Unknowns;
import org.renderrds.prior.NetworkPrior;
import org.renderrds.prior.Priors;
import org.renderrds.process.Recruiters;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;
import org.renderrds.study.Timing;
import org.renderrds.waiting.Families;
import org.renderrds.waiting.Family;
import org.renderrds.waiting.WaitingTime;

/** A study small enough to enumerate, and the model's formulas written out literally. */
@SuppressWarnings("MutablePublicArray") // no test changes the times
public final class Tiny {
  public static final Family GAMMA = Families.named("gamma");
  public static final double[] TIME = {0, 0.4, 0.9, 1.0, 1.7, 2.2, 2.5};
  public static final double END = 2.9;

  private Tiny() {}

  public static Study study(Timing timing) {
    int[] coupons = new int[TIME.length];
    Arrays.fill(coupons, 2);
    return new Study(
        new int[] {-1, 0, 0, -1, 1, 3, 4}, new int[] {4, 4, 3, 2, 3, 3, 2}, coupons, timing);
  }

  /** The same times, known only to the day. */
  public static Timing dates() {
    double[] day = Arrays.stream(TIME).map(Math::floor).toArray();
    double[] next = Arrays.stream(day).map(start -> start + 1).toArray();
    return new Timing(TIME, day, next, 3, Double.POSITIVE_INFINITY);
  }

  public static Study study() {
    return study(Timing.exact(TIME, END));
  }

  public static PosteriorSettings settings(
      Family family, Map<String, Double> fixed, String prior, int sweeps, int draws) {
    return new PosteriorSettings(
        family, fixed, prior, OptionalDouble.empty(), 0, 7, 4, 2, sweeps, OptionalInt.of(draws));
  }

  public static NetworkPrior prior(String name, Study study, Knowledge knowledge) {
    return Priors.named(name, study, knowledge, OptionalDouble.empty(), new Monitor());
  }

  public static Pairs pairs(int... ends) {
    return new Pairs(
        IntStream.range(0, ends.length / 2).map(i -> ends[2 * i]).toArray(),
        IntStream.range(0, ends.length / 2).map(i -> ends[2 * i + 1]).toArray());
  }

  /** Every compatible set of hidden ties. */
  public static List<List<int[]>> graphs(Study study) {
    List<List<int[]>> graphs = new ArrayList<>(List.of(List.of()));
    for (int k = 0; k < study.size(); k++) {
      for (int j = 0; j < k; j++) {
        for (List<int[]> graph : List.copyOf(graphs)) {
          if (!study.isRecruitment(j, k)
              && partners(graph, j).length < study.freeDegree(j)
              && partners(graph, k).length < study.freeDegree(k)) {
            List<int[]> larger = new ArrayList<>(graph);
            larger.add(new int[] {j, k});
            graphs.add(larger);
          }
        }
      }
    }
    return graphs;
  }

  public static int[] partners(List<int[]> graph, int j) {
    return graph.stream()
        .filter(tie -> tie[0] == j || tie[1] == j)
        .mapToInt(tie -> tie[0] + tie[1] - j)
        .toArray();
  }

  public static boolean holds(List<int[]> graph, int j, int k) {
    return Arrays.stream(partners(graph, j)).anyMatch(other -> other == k);
  }

  /**
   * Respondent j's factor of the likelihood, with the multiplier integrated out, when their hidden
   * ties are to people who entered at the given times. Nobody has more than two coupons.
   */
  public static double recruiterFactor(
      Study study, int j, double[] time, double[] partnerTimes, Unknowns unknowns) {
    WaitingTime wait = GAMMA.with(unknowns.theta());
    Recruiters recruiters = unknowns.recruiters();
    Timing timing = study.timing().orElseThrow();
    int m = study.nRecruits(j);
    double[] recruits =
        IntStream.range(0, m).mapToDouble(i -> time[study.recruit(j, i)]).sorted().toArray();
    boolean spent = m == study.coupons(j) || study.freeDegree(j) == 0;
    double stop = spent ? Arrays.stream(recruits).max().orElse(time[j]) : timing.end();
    double meanLog =
        IntStream.range(0, study.size())
            .mapToDouble(k -> Math.log(study.degree(k)))
            .average()
            .orElseThrow();
    double exponent = recruiters.exponent();
    double pace = Math.pow(study.degree(j) / Math.exp(meanLog), exponent - 1);
    double own = (1 - exponent) * (study.freeDegree(j) + m);

    double onTies =
        (study.freeDegree(j) - partnerTimes.length) * wait.cumulativeHazard(stop - time[j]);
    double[] rate = new double[m];
    for (int i = 0; i < m; i++) {
      double open = open(study, j, recruits, partnerTimes, recruits[i]);
      rate[i] = pace * (exponent * open + own) * Math.exp(wait.logHazard(recruits[i] - time[j]));
      onTies += wait.cumulativeHazard(recruits[i] - time[j]);
    }
    for (double entry : partnerTimes) {
      onTies += wait.cumulativeHazard(Math.min(entry, stop) - time[j]);
    }
    double exposure = pace * (exponent * onTies + own * wait.cumulativeHazard(stop - time[j]));
    double kappa = 1 / recruiters.variance();
    IntToDoubleFunction moment =
        power ->
            Math.exp(
                    Gamma.logGamma(kappa + power) - Gamma.logGamma(kappa) - power * Math.log(kappa))
                * Math.pow(1 + exposure / kappa, -(kappa + power));
    if (m == 0) {
      return recruiters.idle() + (1 - recruiters.idle()) * moment.applyAsDouble(0);
    }
    double day = timing.latest(0) > timing.earliest(0) ? 1 : timing.end() / 100;
    double rest = (Math.floor(recruits[0] / day) + 1) * day - recruits[0];
    double gap = (m == 2 ? recruits[1] : stop) - recruits[0];
    double alone = 1 - recruiters.together() * Math.min(1, gap / rest);
    double active = alone * (m == 2 ? rate[1] : 1) * moment.applyAsDouble(m);
    if (m == 2 && gap < rest) {
      active += recruiters.together() / rest * moment.applyAsDouble(1);
    }
    return (1 - recruiters.idle()) * rate[0] * active;
  }

  /** I_j(t): j's degree, less their ties to people who entered before t. */
  public static double open(
      Study study, int j, double[] recruits, double[] partnerTimes, double t) {
    return study.degree(j)
        - (study.isSeed(j) ? 0 : 1)
        - (double) Arrays.stream(recruits).filter(entry -> entry < t).count()
        - (double) Arrays.stream(partnerTimes).filter(entry -> entry < t).count();
  }

  public static Unknowns unknowns(double[] theta, double lost, Recruiters recruiters) {
    return Unknowns.of(
        theta,
        parameter ->
            switch (parameter) {
              case VARIANCE -> recruiters.variance();
              case IDLE -> recruiters.idle();
              case EXPONENT -> recruiters.exponent();
              case TOGETHER -> recruiters.together();
              case DRIFT -> recruiters.drift();
              case LOST -> lost;
              case LOSS_SPREAD -> 0;
            });
  }
}
