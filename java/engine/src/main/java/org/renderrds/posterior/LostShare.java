package org.renderrds.posterior;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.renderrds.core.Elementary;
import org.renderrds.posterior.graph.NetworkState;
import org.renderrds.posterior.parameters.ContactLosses;
import org.renderrds.posterior.parameters.ProcessParameter;
import org.renderrds.posterior.parameters.ProcessState;
import org.renderrds.prior.NetworkParameters;

/**
 * Joins the network to the times. They have one parameter in common: the share of a respondent's
 * contacts who entered before them. The times take its distribution in the network's draws for a
 * normal prior, and what they learn of it goes back to the other parameters by regression.
 */
final class LostShare {
  private final List<NetworkState> states;
  private final double[] values;
  private final double mean;
  private final double spread;

  /** Its value in the graphs that the contacts lost were counted in. */
  private final double origin;

  LostShare(List<NetworkState> states, ContactLosses contacts) {
    this.states = states;
    values = column(states, NetworkParameters.LOST_SHARE);
    mean = StatUtils.mean(values);
    spread =
        StatUtils.max(values) > StatUtils.min(values) ? Math.sqrt(StatUtils.variance(values)) : 0;
    origin = spread > 0 ? contacts.lostShare() : mean;
  }

  ProcessParameter.Normal prior() {
    return new ProcessParameter.Normal(mean - origin, spread);
  }

  /** For each draw of the process, the network's state that has the same rank in the lost share. */
  int[] partners(List<ProcessState> processes) {
    int[] ofNetwork = order(values);
    int[] ofProcess = order(seen(processes));
    int[] partner = new int[values.length];
    for (int rank = 0; rank < values.length; rank++) {
      partner[ofProcess[rank]] = spread > 0 ? ofNetwork[rank] : ofProcess[rank];
    }
    return partner;
  }

  /**
   * The network's states given the times. Each moves by as much as the times moved its quantile, so
   * times that say nothing leave the network's own skew and tails as they are.
   */
  List<NetworkState> given(List<ProcessState> processes) {
    if (spread == 0) {
      return states;
    }
    double[] slopes = new double[NetworkParameters.COUNT];
    Arrays.setAll(slopes, i -> slope(values, column(states, i)));
    double[] seen = seen(processes);
    Arrays.sort(seen);
    int[] order = order(values);
    NetworkState[] moved = new NetworkState[values.length];
    for (int rank = 0; rank < values.length; rank++) {
      double score = Elementary.normalQuantile((rank + 0.5) / values.length);
      double shift = seen[rank] - (mean + spread * score);
      NetworkState state = states.get(order[rank]);
      double[] next = new double[NetworkParameters.COUNT];
      Arrays.setAll(next, i -> state.parameters().get(i) + slopes[i] * shift);
      moved[order[rank]] = state.with(new NetworkParameters(next));
    }
    return List.of(moved);
  }

  /** Of the least-squares line; 0 if x does not vary. */
  static double slope(double[] x, double[] y) {
    SimpleRegression line = new SimpleRegression();
    for (int i = 0; i < x.length; i++) {
      line.addData(x[i], y[i]);
    }
    return Double.isFinite(line.getSlope()) ? line.getSlope() : 0;
  }

  private double[] seen(List<ProcessState> processes) {
    return processes.stream()
        .mapToDouble(state -> origin + state.unknowns().get(ProcessParameter.LOST))
        .toArray();
  }

  static double[] column(List<NetworkState> states, int parameter) {
    return states.stream().mapToDouble(state -> state.parameters().get(parameter)).toArray();
  }

  private static int[] order(double[] values) {
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> values[i]))
        .mapToInt(i -> i)
        .toArray();
  }
}
