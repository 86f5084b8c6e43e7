package org.renderrds.prior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.renderrds.core.Elementary;
import org.renderrds.study.SizeRange;
import org.renderrds.study.Study;

/** The priors with chance ties alone. They take the reported degrees for true. */
final class UnclusteredPrior {
  /** Stated priors. With no size given, there are so many people, or four for each respondent. */
  private static final double DEFAULT_SIZE = 4000;

  /** That is within a factor of ten of the truth, 19 times in 20. */
  private static final double SPREAD_OF_SIZE = 1.15;

  /** People outside the sample are taken to hold at least this share of its contacts. */
  private static final double LEAST_OUTSIDE = 0.1;

  /** A log share so low leaves the grouped layers empty. */
  private static final double NONE = -50;

  private static final int ROUNDS = 200;

  private final Study study;
  private final Homophily homophily;
  private final Law size;

  /** The harmonic mean undoes the sample's leaning towards the well connected. */
  private final double meanDegree;

  UnclusteredPrior(Study study, Optional<Law> statedSize, Homophily homophily) {
    this.study = study;
    this.homophily = homophily;
    int n = study.size();
    SizeRange usual = SizeRange.around(Math.max(DEFAULT_SIZE, 4 * n), SPREAD_OF_SIZE);
    size = statedSize.orElse(new Law.StatedSize(usual, n));
    meanDegree = n / StatUtils.sum(each(j -> 1.0 / Math.max(study.degree(j), 1)));
  }

  /**
   * Contacts are matched at random. So the odds that a free contact is a respondent are the free
   * contacts in the sample over the contacts outside it.
   */
  NetworkPrior configuration() {
    double[] free = each(study::freeDegree);
    double inside = StatUtils.sum(each(study::degree)) + 1;
    double ends = StatUtils.sum(free);
    // Even at a known size, the mean degree is only estimated. This is its relative standard error.
    double scatter = StatUtils.variance(each(j -> meanDegree / Math.max(study.degree(j), 1)));
    double error = Math.sqrt((scatter + 0.1) / study.size());
    return build(
        free,
        NetworkPrior.capacityOf(study),
        values -> {
          double people = study.size() + Math.exp(values[NetworkParameters.OUTSIDERS]);
          double outside = Math.max(people * meanDegree - inside, LEAST_OUTSIDE * inside);
          return Law.Student.normal(Math.log((ends + 0.1) / outside), error);
        },
        OptionalDouble.empty());
  }

  /** Each pair is tied with one probability; by default, mean degree / population size. */
  NetworkPrior erdosRenyi(OptionalDouble probability) {
    double people = study.size() + Math.exp(size.median());
    double p = probability.orElse(Math.min(0.5, meanDegree / people));
    return independent(p / (1 - p));
  }

  /** A pair's mean odds are the given ones, times each end's chance of having room for a tie. */
  NetworkPrior independent(double odds) {
    double[] room = each(j -> Math.min(study.freeDegree(j), 1));
    double p = odds / (1 + odds);
    for (int round = 0; round < ROUNDS; round++) {
      double total = StatUtils.sum(room);
      Arrays.setAll(
          room, j -> Math.sqrt(room[j] * chanceOfRoom(study.freeDegree(j), p * (total - room[j]))));
    }
    double ties = p * (Math.pow(StatUtils.sum(room), 2) - StatUtils.sumSq(room)) / 2;
    return build(room, 2 * ties, values -> Law.Student.fixed(0), OptionalDouble.of(odds));
  }

  /** The chance that a Poisson count cut off at the degree is below it: Erlang's recursion. */
  private static double chanceOfRoom(int free, double offered) {
    double full = 1;
    for (int x = 1; x <= free && full > 1e-12; x++) {
      full = offered * full / (x + offered * full);
    }
    return 1 - full;
  }

  private NetworkPrior build(
      double[] sociability, double capacity, Function<double[], Law> level, OptionalDouble odds) {
    List<Function<double[], Law>> laws =
        new ArrayList<>(
            Collections.nCopies(NetworkParameters.COUNT, values -> Law.Student.fixed(NONE)));
    laws.set(NetworkParameters.OUTSIDERS, none -> size);
    laws.set(NetworkParameters.LEVEL, level);
    laws.set(NetworkParameters.DEGREE_SCALE, values -> Law.Student.fixed(0));
    double contacts = StatUtils.sum(each(study::freeDegree)) + study.nRecruitments() + 1;
    laws.set(
        NetworkParameters.LOST_SHARE,
        values -> {
          // Each tie is a loss to its later end.
          double ties = capacity * Elementary.logistic(values[NetworkParameters.LEVEL]) + 1e-9;
          return Law.Student.normal(
              Math.log(ties / (contacts - ties)), odds.isPresent() ? 0 : 0.05);
        });
    double[] none = new double[study.size()];
    double[] atEntry =
        odds.isPresent()
            ? each(j -> Math.min(study.freeDegree(j) + study.nRecruits(j), 1))
            : each(j -> study.freeDegree(j) + study.nRecruits(j));
    return new NetworkPrior(
        study,
        Collections.nCopies(NetworkPrior.LAYERS, new Layer(study, sociability, none)),
        Collections.nCopies(NetworkPrior.LAYERS, new Layer(study, atEntry, none)),
        j -> Math.max(study.degree(j), 1),
        laws,
        false,
        capacity,
        homophily,
        odds,
        List.of());
  }

  private double[] each(IntToDoubleFunction value) {
    return IntStream.range(0, study.size()).mapToDouble(value).toArray();
  }
}
