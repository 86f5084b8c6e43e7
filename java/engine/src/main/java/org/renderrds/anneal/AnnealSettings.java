package org.renderrds.anneal;

import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.renderrds.core.InputException;
import org.renderrds.likelihood.Likelihood;
import org.renderrds.waiting.Families;
import org.renderrds.waiting.Family;

/**
 * The options of annealing.
 *
 * @param fixedParameters values that are not estimated
 * @param initialParameters values for the first graph step; others start at their estimate for the
 *     recruitments and known ties
 * @param iterations how many times a graph step and a parameter step alternate; empty for as many
 *     as it takes
 * @param steps the moves proposed in each graph step; empty for a number that scales with the study
 */
public record AnnealSettings(
    Family family,
    Map<String, Double> fixedParameters,
    Map<String, Double> initialParameters,
    Likelihood likelihood,
    OptionalInt iterations,
    OptionalLong steps,
    Cooling cooling,
    long seed) {
  public static final Likelihood DEFAULT_LIKELIHOOD = Likelihood.PAPER;
  public static final Cooling DEFAULT_COOLING = Cooling.GEOMETRIC;

  private static final int MOST_ITERATIONS = 100_000;

  public AnnealSettings {
    fixedParameters = Map.copyOf(fixedParameters);
    initialParameters = Map.copyOf(initialParameters);
    double[] fixed = Families.someValues(family, fixedParameters, "parameters");
    double[] initial = Families.someValues(family, initialParameters, "initial_parameters");
    for (int p = 0; p < fixed.length; p++) {
      if (!Double.isNaN(fixed[p]) && !Double.isNaN(initial[p]) && fixed[p] != initial[p]) {
        throw new InputException(
            "parameters holds "
                + family.parameters().get(p).name()
                + " fixed, but initial_parameters gives it another value. Remove it from one.");
      }
    }
    if (iterations.orElse(1) < 1 || iterations.orElse(1) > MOST_ITERATIONS) {
      throw new InputException(
          "iterations must be from 1 to "
              + MOST_ITERATIONS
              + ", not "
              + iterations.getAsInt()
              + ".");
    }
    if (steps.orElse(1) < 1) {
      throw new InputException("anneal_steps must be 1 or more, not " + steps.getAsLong() + ".");
    }
  }

  public static AnnealSettings defaults(Family family, long seed) {
    return new AnnealSettings(
        family,
        Map.of(),
        Map.of(),
        DEFAULT_LIKELIHOOD,
        OptionalInt.empty(),
        OptionalLong.empty(),
        DEFAULT_COOLING,
        seed);
  }
}
