package org.renderrds.prior;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Study;

/** The priors that give every pair the same weight. */
record ConstantPrior(double weight, Pairing pairing, double levelSpread) implements PriorModel {
  /** A stated population size is rough: within a factor of two, 19 times in 20. */
  private static final double SPREAD_WITH_SIZE = 0.35;

  /** An unstated one is within a factor of ten of the default, 19 times in 20. */
  private static final double SPREAD_WITHOUT_SIZE = 1.15;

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

  /** Contacts are matched at random across a population with no clustering. */
  static ConstantPrior configuration(Study study, Knowledge knowledge) {
    Population population = Population.of(study, knowledge.populationSize());
    return new ConstantPrior(
        population.chanceWeight(),
        Pairing.BY_CONTACT,
        population.stated() ? SPREAD_WITH_SIZE : SPREAD_WITHOUT_SIZE);
  }

  @Override
  public Weigher newWeigher() {
    return (earlier, later, count, out) -> Arrays.fill(out, 0, count, (float) weight);
  }
}
