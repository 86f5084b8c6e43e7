package org.renderrds.prior;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Study;

/** The priors that give every pair the same weight. */
record ConstantPrior(double weight, Pairing pairing, double levelSpread, SizeEffect sizeEffect)
    implements WeightRule {
  /** Even at a known size, the mean degree outside the sample is only estimated. */
  private static final double SPREAD_AT_KNOWN_SIZE = 0.15;

  /** People outside the sample are taken to hold at least this share of its contacts. */
  private static final double LEAST_OUTSIDE = 0.1;

  /** Every compatible graph is as likely as any other. */
  static ConstantPrior uniform(Study study, Knowledge knowledge) {
    return independent(1, study, knowledge);
  }

  private static ConstantPrior independent(double odds, Study study, Knowledge knowledge) {
    SizeEffect none = new SizeEffect(Population.sizeOf(study, knowledge), size -> 0, 0);
    return new ConstantPrior(odds, Pairing.INDEPENDENT, 0, none);
  }

  /** Each pair is tied with one probability; by default, mean degree / population size. */
  static ConstantPrior erdosRenyi(Study study, Knowledge knowledge, OptionalDouble probability) {
    Population population = Population.of(study, knowledge.populationSize());
    double p = probability.orElse(Math.min(0.5, population.meanDegree() / population.size()));
    return independent(p / (1 - p), study, knowledge);
  }

  /**
   * Contacts are matched at random across a population with no clustering, so two given contacts
   * are one tie with odds of one over the contacts that people outside the sample hold.
   */
  static ConstantPrior configuration(Study study, Knowledge knowledge) {
    Population population = Population.of(study, knowledge.populationSize());
    double inside = IntStream.range(0, study.size()).mapToDouble(study::degree).sum();
    DoubleUnaryOperator outsideAt =
        size -> Math.max(size * population.meanDegree() - inside, LEAST_OUTSIDE * inside);
    double outside = outsideAt.applyAsDouble(population.size());
    SizeEffect effect =
        new SizeEffect(
            Population.sizeOf(study, knowledge),
            size -> Math.log(outside / outsideAt.applyAsDouble(size)),
            SPREAD_AT_KNOWN_SIZE);
    // A contact who was not recruited is the likelier to have been in the study already. The times
    // say by how much for each respondent; without them, the mean factor is (free + recruits) /
    // free.
    double free = IntStream.range(0, study.size()).mapToDouble(study::freeDegree).sum();
    double unrecruited = study.timing().isPresent() ? 1 : 1 + study.nRecruitments() / (free + 1);
    return new ConstantPrior(
        unrecruited * unrecruited / outside,
        Pairing.BY_CONTACT,
        knowledge.sizeRange().isPresent() ? effect.totalSpread() : population.sizeSpread(),
        effect);
  }

  @Override
  public Weigher newWeigher() {
    return (earlier, later, count, out) -> Arrays.fill(out, 0, count, (float) weight);
  }
}
