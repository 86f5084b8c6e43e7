package org.renderrds.prior;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * A weight for every pair of respondents, without an n × n array.
 *
 * <p>A <em>listed</em> pair has a weight of its own. The pairs listed for respondent k are numbered
 * {@code start(k)} up to {@code start(k + 1)}, and join k to earlier respondents in rising order.
 * Any other pair j, k has the weight {@code background(j) · background(k)}.
 */
public final class PairWeights {
  private final int[] start;
  private final int[] earlier;
  private final float[] weight;
  private final double[] background;

  /** Takes over the arrays. */
  public PairWeights(int[] start, int[] earlier, float[] weight, double[] background) {
    this.start = start;
    this.earlier = earlier;
    this.weight = weight;
    this.background = background;
  }

  public int nRespondents() {
    return background.length;
  }

  public int nListed() {
    return earlier.length;
  }

  public int start(int k) {
    return start[k];
  }

  public int earlier(int pair) {
    return earlier[pair];
  }

  public double weight(int pair) {
    return weight[pair];
  }

  public double background(int j) {
    return background[j];
  }

  /** The number of the pair j &lt; k; negative if it is not listed. */
  public int find(int j, int k) {
    return Arrays.binarySearch(earlier, start[k], start[k + 1], j);
  }

  /** The weight of the pair j &lt; k, listed or not. */
  public double weightOf(int j, int k) {
    int pair = find(j, k);
    return pair >= 0 ? weight[pair] : background[j] * background[k];
  }

  /** The same pairs with other weights. Takes over the arrays. */
  PairWeights with(float[] otherWeight, double[] otherBackground) {
    return new PairWeights(start, earlier, otherWeight, otherBackground);
  }

  /** A factor on the weight of a listed pair. */
  @FunctionalInterface
  public interface Factor {
    double of(int earlier, int later, int pair);
  }

  /** These weights times factors, which are asked for only where a weight is above 0. */
  public PairWeights reweighed(Factor listed, IntToDoubleFunction ofBackground) {
    float[] other = new float[weight.length];
    for (int k = 0; k < background.length; k++) {
      for (int pair = start[k]; pair < start[k + 1]; pair++) {
        other[pair] =
            weight[pair] > 0 ? (float) (weight[pair] * listed.of(earlier[pair], k, pair)) : 0;
      }
    }
    double[] ofEach = new double[background.length];
    Arrays.setAll(
        ofEach, j -> background[j] > 0 ? background[j] * ofBackground.applyAsDouble(j) : 0);
    return with(other, ofEach);
  }
}
