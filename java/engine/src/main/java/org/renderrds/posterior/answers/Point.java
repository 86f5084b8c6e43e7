package org.renderrds.posterior.answers;

import java.util.Arrays;
import org.renderrds.core.Elementary;
import org.renderrds.prior.NetworkParameters;

/** One value of the network's parameters, and then of the answers'. */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
record Point(double[] values) {
  NetworkParameters network() {
    return new NetworkParameters(Arrays.copyOf(values, NetworkParameters.COUNT));
  }

  double get(AnswerParameter parameter) {
    return values[parameter.index()];
  }

  double recall() {
    return Elementary.logistic(get(AnswerParameter.RECALL));
  }

  Point plus(int index, double step) {
    double[] moved = values.clone();
    moved[index] += step;
    return new Point(moved);
  }
}
