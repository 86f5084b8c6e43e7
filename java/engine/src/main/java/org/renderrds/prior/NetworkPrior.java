package org.renderrds.prior;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.renderrds.core.Elementary;
import org.renderrds.core.Note;
import org.renderrds.core.Rng;
import org.renderrds.study.Study;

/**
 * A prior over one study's hidden ties: a stochastic block model in {@link Layer}s, and the
 * distribution of its {@link NetworkParameters}. Immutable.
 *
 * @param study with the plausible degrees, where the prior doubts the reported ones
 * @param layers close circles, wider communities, and chance ties. The last has a single group.
 * @param layersAtEntry the same, without the signs of how each respondent's own coupons fared
 * @param degree the median of each respondent's true degree
 * @param laws each parameter's distribution, given the values before it
 * @param levelFirst whether the level comes before the size, as where no size is stated
 * @param tieOdds for a prior of independent pairs within the degrees, the odds of a tie. The layers
 *     then only approximate it.
 * @param warnings doubts about whether the prior suits the study
 */
public record NetworkPrior(
    Study study,
    List<Layer> layers,
    List<Layer> layersAtEntry,
    IntToDoubleFunction degree,
    List<Function<double[], Law>> laws,
    boolean levelFirst,
    double capacity,
    Homophily homophily,
    OptionalDouble tieOdds,
    List<Note> warnings) {

  /** The layers that have groups. */
  public static final int GROUPED = 2;

  public static final int LAYERS = GROUPED + 1;

  /** The most ties that the degrees hold. */
  static double capacityOf(Study study) {
    double n = study.size();
    double ends = IntStream.range(0, study.size()).mapToDouble(study::freeDegree).sum();
    return Math.min(ends / 2, n * (n - 1) / 2 - study.nRecruitments());
  }

  /** For the likelihood of the times, which holds the fate of the coupons and must see it once. */
  public NetworkPrior atEntry() {
    return new NetworkPrior(
        study,
        layersAtEntry,
        layersAtEntry,
        degree,
        laws,
        levelFirst,
        capacity,
        homophily,
        tieOdds,
        warnings);
  }

  public NetworkParameters draw(Rng rng) {
    return inTurn((law, i) -> law.draw(rng.nextGaussian(), rng));
  }

  /**
   * A Latin hypercube of draws, whose quantiles are far steadier than those of independent ones.
   */
  public List<NetworkParameters> draw(int count, Rng rng) {
    double[][] scores = new double[NetworkParameters.COUNT][count];
    for (double[] ofParameter : scores) {
      for (int s = 0; s < count; s++) {
        int place = rng.nextInt(s + 1);
        ofParameter[s] = ofParameter[place];
        ofParameter[place] = Elementary.normalQuantile((s + rng.nextDouble()) / count);
      }
    }
    return IntStream.range(0, count)
        .mapToObj(s -> inTurn((law, i) -> law.draw(scores[i][s], rng)))
        .toList();
  }

  /** Each parameter at its median, given the medians before it. */
  public NetworkParameters centre() {
    return inTurn((law, i) -> law.median());
  }

  private NetworkParameters inTurn(ToDoubleBiFunction<Law, Integer> pick) {
    double[] values = new double[NetworkParameters.COUNT];
    for (int turn = 0; turn < values.length; turn++) {
      int i = levelFirst && turn <= NetworkParameters.LEVEL ? NetworkParameters.LEVEL - turn : turn;
      values[i] = pick.applyAsDouble(laws.get(i).apply(values), i);
    }
    return new NetworkParameters(values);
  }

  public double logDensity(NetworkParameters at) {
    double sum = 0;
    for (int i = 0; i < NetworkParameters.COUNT; i++) {
      sum += laws.get(i).apply(at.values()).logDensity(at.get(i));
    }
    return sum;
  }

  public boolean isFixed(int parameter) {
    return laws.get(parameter).apply(centre().values()) instanceof Law.Student law
        && law.above() == 0;
  }

  /** The distribution that the user gave the log number of outsiders, under the default prior. */
  Optional<Law> statedSize() {
    return levelFirst
        ? Optional.empty()
        : Optional.of(laws.get(NetworkParameters.OUTSIDERS).apply(new double[0]));
  }

  public boolean hasGroups() {
    return !isFixed(NetworkParameters.COHESION);
  }

  /** The mean number of hidden ties, known ones included. */
  public double expectedTies(NetworkParameters at) {
    return capacity * Elementary.logistic(at.get(NetworkParameters.LEVEL));
  }

  /** The parameters at which the mean number of ties is higher by so many, as far as it can be. */
  public NetworkParameters withMoreTies(NetworkParameters at, double more) {
    double share = (expectedTies(at) + more) / capacity;
    if (more == 0 || isFixed(NetworkParameters.LEVEL) || !(share < 1)) {
      return at;
    }
    double gain = Math.log(share * capacity / expectedTies(at));
    return at.with(NetworkParameters.LEVEL, Math.log(share / (1 - share)))
        .with(NetworkParameters.LOST_SHARE, at.get(NetworkParameters.LOST_SHARE) + gain);
  }

  public double populationSize(NetworkParameters at) {
    return study.size() + Math.exp(at.get(NetworkParameters.OUTSIDERS));
  }

  public Layer.Staying staying(int layer, NetworkParameters at) {
    return layers.get(layer).new Staying(at.get(NetworkParameters.TURNOVER + layer));
  }

  /** The concentration at which a grouped layer holds its shares of the near and the far ties. */
  public static double concentration(int layer, Layer.Staying staying, NetworkParameters at) {
    return staying.concentration(at.near(layer) / (at.far(layer) + Double.MIN_NORMAL));
  }

  /** The pairs as if they were independent, with the groups averaged out at the {@link #centre}. */
  public IndependentOdds independentOdds() {
    if (tieOdds.isPresent()) {
      return (j, k) -> Math.log(tieOdds.getAsDouble() * homophily.factor(j, k));
    }
    NetworkParameters at = centre();
    double[] ties =
        Arrays.stream(at.layerShares()).map(share -> share * expectedTies(at)).toArray();
    Layer.Staying[] staying = new Layer.Staying[LAYERS];
    double[] concentration = new double[LAYERS];
    Arrays.setAll(staying, i -> i < GROUPED ? staying(i, at) : layers.get(i).new Staying(0));
    Arrays.setAll(concentration, i -> i < GROUPED ? concentration(i, staying[i], at) : 0);
    return (j, k) -> {
      double rate = Double.MIN_NORMAL;
      for (int layer = 0; layer < LAYERS; layer++) {
        rate += ties[layer] * staying[layer].meanShare(j, k, concentration[layer]);
      }
      return Math.log(rate * homophily.factor(j, k));
    };
  }
}
