package org.renderrds.prior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.renderrds.core.Note;
import org.renderrds.study.Study;

/**
 * The default prior, for a clustered population. A perceptron gives each respondent's
 * sociabilities, chances of staying and true degree from their {@link Features}. Each of the {@link
 * NetworkParameters} is a regression on the study's features, and on the parameters before it.
 */
final class LocalPrior {
  /** The perceptron's output is a factor on the free degree to this power, in each layer. */
  private static final double[] BY_FREE_DEGREE = {0.3, 0.3, 0.8};

  /** The largest sample that the regressions were fitted on. Its population grows with a larger. */
  private static final double LARGEST_SAMPLE = 900;

  /** The regressions are not extrapolated beyond these values of log(respondents / outsiders). */
  private static final double SPARSEST = -7;

  private static final double FULLEST = 2;

  private final Study study;
  private final Coefficients coefficients = Coefficients.inUse();
  private final Features features;

  /** Standardised. */
  private final double[] ofStudy;

  LocalPrior(Study reported, PlausibleDegrees degrees) {
    study = reported.withDegrees(degrees::of);
    features = new Features(reported, degrees);
    double[] raw = features.ofStudy();
    ofStudy = coefficients.standardised(raw, coefficients.centre().length - raw.length);
  }

  NetworkPrior build(Optional<Law> statedSize, Homophily homophily) {
    int n = study.size();
    double[][] outputs = new double[n][];
    double[][] atEntry = new double[n][];
    Arrays.setAll(outputs, j -> outputsOf(features.ofRespondent(j)));
    Arrays.setAll(atEntry, j -> outputsOf(features.atEntry(j, coefficients.centre())));
    double[] degree = new double[n];
    Arrays.setAll(
        degree, j -> Math.exp(outputs[j][outputs[j].length - 1]) * Math.max(study.degree(j), 1));
    List<Function<double[], Law>> laws = new ArrayList<>();
    if (statedSize.isPresent()) {
      laws.add(none -> statedSize.get());
      laws.add(lawOf(coefficients.regressions().get(NetworkParameters.LEVEL)));
    } else {
      Law level = coefficients.unsizedLevel().given(ofStudy).at(logSample());
      laws.add(usualSize());
      laws.add(none -> level);
    }
    coefficients.regressions().stream().skip(laws.size()).map(this::lawOf).forEach(laws::add);
    return new NetworkPrior(
        study,
        layers(outputs, study::freeDegree),
        layers(atEntry, features::usualFreeDegree),
        j -> degree[j],
        laws,
        statedSize.isEmpty(),
        NetworkPrior.capacityOf(study),
        homophily,
        OptionalDouble.empty(),
        warnings(statedSize.isPresent()));
  }

  private List<Layer> layers(double[][] outputs, IntToDoubleFunction freeDegree) {
    List<Layer> layers = new ArrayList<>();
    for (int layer = 0; layer < NetworkPrior.LAYERS; layer++) {
      double[] sociability = new double[outputs.length];
      double[] logStay = new double[outputs.length];
      for (int j = 0; j < outputs.length; j++) {
        double logFree = Math.log(freeDegree.applyAsDouble(j) + 0.5);
        sociability[j] = Math.exp(outputs[j][layer] + BY_FREE_DEGREE[layer] * logFree);
        if (layer < NetworkPrior.GROUPED) {
          logStay[j] = -Math.log(1 + Math.exp(-outputs[j][NetworkPrior.LAYERS + layer]));
        }
      }
      layers.add(new Layer(study, sociability, logStay));
    }
    return layers;
  }

  private double[] outputsOf(double[] ofRespondent) {
    double[] own = coefficients.standardised(ofRespondent, 0);
    double[] inputs = Arrays.copyOf(own, own.length + ofStudy.length);
    System.arraycopy(ofStudy, 0, inputs, own.length, ofStudy.length);
    return coefficients.outputs(inputs);
  }

  private double logSample() {
    return Math.log(Math.min(study.size(), LARGEST_SAMPLE));
  }

  /** That of the networks which gave tables like this one, at this level. */
  private Function<double[], Law> usualSize() {
    Regression regression =
        coefficients.regressions().get(NetworkParameters.OUTSIDERS).given(ofStudy);
    double logSample = logSample();
    double larger = Math.log(study.size()) - logSample;
    return values -> {
      Law.Student fitted = regression.at(logSample, values[NetworkParameters.LEVEL]);
      return new Law.Student(
          fitted.median() + larger, fitted.below(), fitted.above(), fitted.degrees());
    };
  }

  private Function<double[], Law> lawOf(Regression fitted) {
    Regression regression = fitted.given(ofStudy);
    double logN = Math.log(study.size());
    return values -> {
      double[] earlier = values.clone();
      earlier[0] =
          Math.max(SPARSEST, Math.min(FULLEST, logN - values[NetworkParameters.OUTSIDERS]));
      return regression.at(earlier);
    };
  }

  private List<Note> warnings(boolean sizeStated) {
    if (features.typicalDegree() <= coefficients.largestTypicalDegree()) {
      return List.of();
    }
    return List.of(
        Note.aboutStudy(
            "degrees_outside_prior",
            "The typical degree is "
                + Math.round(features.typicalDegree())
                + ", but the prior was fitted on studies that seldom exceed "
                + Math.round(coefficients.largestTypicalDegree())
                + ". Its probabilities and the number of hidden ties are extrapolated, and may be"
                + " far off. "
                + (sizeStated ? "Compare" : "Give population_size, and compare")
                + " with prior=\"configuration\"."));
  }
}
