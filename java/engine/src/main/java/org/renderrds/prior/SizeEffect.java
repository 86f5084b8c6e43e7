package org.renderrds.prior;

import java.util.function.DoubleUnaryOperator;
import org.renderrds.study.SizeRange;

/**
 * How a prior's level follows from the population's size.
 *
 * @param size what is believed of the size before any data
 * @param levelAt the level to expect at a size; 0 at the size that the weights assume
 * @param spread the level's standard deviation, were the size known
 */
public record SizeEffect(SizeRange size, DoubleUnaryOperator levelAt, double spread) {
  /** The level's standard deviation, with the doubt about the size in it. */
  double totalSpread() {
    double rise = levelAt.applyAsDouble(size.at(-1)) - levelAt.applyAsDouble(size.at(1));
    return Math.hypot(spread, rise / 2);
  }
}
