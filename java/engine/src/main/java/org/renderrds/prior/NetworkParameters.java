package org.renderrds.prior;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.renderrds.core.Elementary;

/**
 * One value of the numbers in which networks differ. Each is unbounded, and the prior of each is
 * given those before it. training/unknowns.py measures them on true graphs.
 */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
public record NetworkParameters(double[] values) {
  /** The log of the number of people outside the sample. */
  public static final int OUTSIDERS = 0;

  /** The log odds that a free contact is another respondent. It sets the number of ties. */
  public static final int LEVEL = 1;

  /** The log odds that a respondent's contact entered before them. The times see this one. */
  public static final int LOST_SHARE = 2;

  /** The log odds of the mean clustering coefficient. */
  public static final int CLUSTERING = 3;

  /** The mean, and the log standard deviation, of log(true degree / expected degree). */
  public static final int DEGREE_SCALE = 4;

  public static final int DEGREE_NOISE = 5;

  /** For each grouped layer, log(its near ties / all far ties). */
  public static final int NEAR_SHARE = 6;

  /** For each grouped layer, the log of a power on every chance of staying in a group. */
  public static final int TURNOVER = NEAR_SHARE + NetworkPrior.GROUPED;

  /** How far the far ties lie in groups, and so close triangles. */
  public static final int COHESION = TURNOVER + NetworkPrior.GROUPED;

  public static final int COUNT = COHESION + 1;

  /** The tails of Student's t reach further than any survey's degrees err. */
  private static final double LARGEST_NOISE = 1.2;

  /** A network whose mean clustering is above 0.8 is made of cliques. These are its log odds. */
  private static final double CLIQUES = Math.log(0.8 / 0.2);

  public double get(int index) {
    return values[index];
  }

  public NetworkParameters with(int index, double value) {
    double[] changed = values.clone();
    changed[index] = value;
    return new NetworkParameters(changed);
  }

  public double degreeNoise() {
    return Math.min(Math.exp(values[DEGREE_NOISE]), LARGEST_NOISE);
  }

  /** The share of the ties that each layer holds. */
  public double[] layerShares() {
    double[] shares = new double[NetworkPrior.LAYERS];
    Arrays.setAll(shares, layer -> near(layer) + far(layer));
    double total = StatUtils.sum(shares);
    return Arrays.stream(shares).map(share -> share / total).toArray();
  }

  /** Whether all ties lie in cliques, in place of the layers. */
  public boolean hasCliques() {
    return values[CLUSTERING] > CLIQUES;
  }

  /** A layer's ties within runs of recruitments that stayed in one group, over all far ties. */
  double near(int layer) {
    return layer < NetworkPrior.GROUPED ? Math.exp(values[NEAR_SHARE + layer]) : 0;
  }

  /** The share of all other ties that a layer holds: binomial, with the cohesion for log odds. */
  double far(int layer) {
    double grouped = Elementary.logistic(values[COHESION]);
    double loose = Elementary.logistic(-values[COHESION]);
    return layer == 0 ? grouped * grouped : layer == 1 ? 2 * grouped * loose : loose * loose;
  }
}
