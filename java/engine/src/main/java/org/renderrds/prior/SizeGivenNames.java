package org.renderrds.prior;

import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.renderrds.core.Rng;

/**
 * The population's size given the named contacts: a regression on their {@link Mixing}, and on the
 * rate at which different trees name one person. A size that the user stated multiplies it.
 */
public final class SizeGivenNames {
  /** Each draw is chosen among so many, in proportion to the factor that they leave out. */
  private static final int CANDIDATES = 24;

  private final Coefficients coefficients = Coefficients.inUse();
  private final Optional<Law> stated;

  public SizeGivenNames(NetworkPrior prior) {
    stated = prior.statedSize();
  }

  /**
   * The log of the number of people outside the sample.
   *
   * @param ofShared the log-likelihood of the number of times that two trees named one person
   */
  public double draw(Mixing.Seen seen, DoubleUnaryOperator ofShared, Rng rng) {
    Law usual = coefficients.sharingGivenNames().at(seen.features());
    double sharing =
        resample(
            () -> usual.draw(rng.nextGaussian(), rng),
            x -> ofShared.applyAsDouble(seen.shared(x)),
            rng);
    Law size = coefficients.sizeGivenNames().given(seen.features()).at(sharing);
    double drawn = size.draw(rng.nextGaussian(), rng);
    return stated.map(law -> fromProduct(size, law, rng)).orElse(drawn);
  }

  /** The stated range may be far narrower than the regression or far wider, so either proposes. */
  private static double fromProduct(Law one, Law other, Rng rng) {
    double x = other.draw(rng.nextGaussian(), rng);
    for (int step = 0; step < 2 * CANDIDATES; step++) {
      Law proposing = step % 2 == 0 ? one : other;
      Law judging = step % 2 == 0 ? other : one;
      double next = proposing.draw(rng.nextGaussian(), rng);
      if (Math.log(rng.nextDouble()) < judging.logDensity(next) - judging.logDensity(x)) {
        x = next;
      }
    }
    return x;
  }

  /** The largest of the log weights plus Gumbel noise picks in proportion to the weights. */
  private static double resample(DoubleSupplier draw, DoubleUnaryOperator logWeight, Rng rng) {
    double chosen = Double.NaN;
    double best = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < CANDIDATES; i++) {
      double x = draw.getAsDouble();
      double score = logWeight.applyAsDouble(x) - Math.log(-Math.log(rng.nextDouble()));
      if (i == 0 || score > best) {
        chosen = x;
        best = score;
      }
    }
    return chosen;
  }
}
