package org.renderrds.forecast;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.renderrds.core.Rng;
import org.renderrds.estimate.Estimate;
import org.renderrds.process.CouponLife;
import org.renderrds.process.Fieldwork;
import org.renderrds.process.Histories;
import org.renderrds.result.CellText;
import org.renderrds.result.Frame;
import org.renderrds.result.Result;

/**
 * What a forecast rests on.
 *
 * @param nHandOvers those that the fit learnt from
 * @param endStated false if the forecast starts from the last interview
 * @param openDays the days of the week on which the site has opened, from 1 for Monday; none if the
 *     times cannot show them
 * @param nLastClosed the days at the end that had no interview, and were taken for a closure
 * @param capacity the interviews on a full day; its ends may be infinite
 * @param couponLife in days, as stated or as the table shows it; NaN if it is neither
 * @param population the people within reach
 * @param populationGuessed whether the fit was given no size, and had no hashes to find one
 * @param doubts the codes of the fit's warnings that touch the forecast
 */
public record Basis(
    int nHandOvers,
    boolean endStated,
    List<Integer> openDays,
    int nLastClosed,
    Estimate capacity,
    double couponLife,
    boolean lifeStated,
    Estimate population,
    boolean populationGuessed,
    List<String> doubts) {
  /** With fewer hand-overs, the mean number of recruits is unknown to within about a half. */
  private static final int FEWEST_HAND_OVERS = 15;

  private static final int DRAWS = 2000;

  private static final Set<String> DOUBTS =
      Set.of("not_converged", "check_failed", "times_coarse", "end_time_late", "instant_recruits");

  static Basis of(Result fit, Histories histories, Futures futures, Estimate population, Rng rng) {
    Fieldwork data = histories.data;
    Frame notes = fit.frame("notes");
    Set<String> codes = new TreeSet<>();
    IntStream.range(0, notes.nRows())
        .forEach(row -> codes.add(CellText.of(notes.values("code"), row)));
    codes.retainAll(DOUBTS);
    double stated = data.timing.couponExpiry();
    return new Basis(
        IntStream.range(0, data.n).map(histories::nHandOvers).sum(),
        data.timing.endStated(),
        IntStream.rangeClosed(1, Days.WEEK)
            .filter(day -> futures.past.daily && futures.past.opensOn[day - 1])
            .boxed()
            .toList(),
        futures.past.nLastClosed,
        Outlook.middle(
            IntStream.range(0, DRAWS)
                .mapToDouble(i -> futures.sites.draw(rng).capacity())
                .toArray()),
        Double.isFinite(stated)
            ? stated
            : futures.expiryShown.map(CouponLife.Expiry::days).orElse(Double.NaN),
        Double.isFinite(stated),
        population,
        !fit.settings().containsKey(population.name())
            && fit.row("parameters", population.name()).isEmpty(),
        List.copyOf(codes));
  }

  public boolean isMostlyPrior() {
    return nHandOvers < FEWEST_HAND_OVERS;
  }

  /** Whether the table pins the capacity down to within a factor of two and a half. */
  public boolean showsCapacity() {
    return capacity.upper() < 2.5 * capacity.lower();
  }
}
