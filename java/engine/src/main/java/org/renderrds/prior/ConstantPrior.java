package org.renderrds.prior;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Study;

/** The priors that give every pair the same weight. */
record ConstantPrior(double weight, Pairing pairing, double levelSpread) implements WeightRule {
  /** A stated population size is rough: within a factor of two, 19 times in 20. */
  private static final double SPREAD_WITH_SIZE = 0.35;

  /** An unstated one is within a factor of ten of the default, 19 times in 20. */
  private static final double SPREAD_WITHOUT_SIZE = 1.15;

  /** People outside the sample are taken to hold at least this share of its contacts. */
  private static final double LEAST_OUTSIDE = 0.1;

  /** Every compatible graph is as likely as any other. */
  static ConstantPrior uniform() {
    return new ConstantPrior(1, Pairing.INDEPENDENT, 0);
  }

  /** Each pair is tied with one probability; by default, mean degree / population size. */
  static ConstantPrior erdosRenyi(Study study, Knowledge knowledge, OptionalDouble probability) {
    Population population = Population.of(study, knowledge.populationSize());
    double p = probability.orElse(Math.min(0.5, population.meanDegree() / population.size()));
    return new ConstantPrior(p / (1 - p), Pairing.INDEPENDENT, 0);
  }

  /**
   * Contacts are matched at random across a population with no clustering, so two given contacts
   * are one tie with odds of one over the contacts that people outside the sample hold.
   */
  static ConstantPrior configuration(Study study, Knowledge knowledge) {
    Population population = Population.of(study, knowledge.populationSize());
    double inside = IntStream.range(0, study.size()).mapToDouble(study::degree).sum();
    double outside =
        Math.max(population.size() * population.meanDegree() - inside, LEAST_OUTSIDE * inside);
    // A contact who was not recruited is the likelier to have been in the study already. The times
    // say by how much for each respondent; without them, the mean factor is (free + recruits) /
    // free.
    double free = IntStream.range(0, study.size()).mapToDouble(study::freeDegree).sum();
    double unrecruited = study.timing().isPresent() ? 1 : 1 + study.nRecruitments() / (free + 1);
    return new ConstantPrior(
        unrecruited * unrecruited / outside,
        Pairing.BY_CONTACT,
        population.stated() ? SPREAD_WITH_SIZE : SPREAD_WITHOUT_SIZE);
  }

  @Override
  public Weigher newWeigher() {
    return (earlier, later, count, out) -> Arrays.fill(out, 0, count, (float) weight);
  }
}
