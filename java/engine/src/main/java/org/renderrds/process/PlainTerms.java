package org.renderrds.process;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.renderrds.core.Elementary;
import org.renderrds.waiting.HazardTable;

/**
 * A process as a field team sees it, at the site's average pace. With S(w) the share of respondents
 * who have brought nobody after a wait w, and L the longest wait that counts:
 *
 * @param bringNobody S(L)
 * @param medianWait for the first recruit of those who bring one: S(w) = (1 + S(L)) / 2
 */
public record PlainTerms(double bringNobody, double medianWait) {
  /** So many respondents, evenly spread over the degrees, stand for all. */
  private static final int MOST_RESPONDENTS = 64;

  private static final int HALVINGS = 16;

  /** Those who stand for all who were given a coupon. */
  public static int[] typical(Fieldwork data) {
    int[] all =
        IntStream.range(0, data.n)
            .filter(j -> data.study.coupons(j) > 0)
            .boxed()
            .sorted(Comparator.comparingInt(data::nContacts))
            .mapToInt(j -> j)
            .toArray();
    int count = Math.min(all.length, MOST_RESPONDENTS);
    return IntStream.range(0, count)
        .map(i -> all[(int) ((i + 0.5) * all.length / count)])
        .toArray();
  }

  public static PlainTerms of(
      Histories histories, int[] respondents, FittedProcess process, double longestWait) {
    Recruiters recruiters = process.recruiters();
    double[] speeds =
        Arrays.stream(respondents).mapToDouble(j -> histories.speed(j, 0, recruiters)).toArray();
    DoubleUnaryOperator withNobody =
        cumulativeHazard -> {
          double sum = 0;
          for (double speed : speeds) {
            sum += Elementary.exp(-recruiters.expectedHandOvers(0, speed * cumulativeHazard));
          }
          return sum / speeds.length;
        };
    HazardTable hazard = new HazardTable(process.waiting(), longestWait);
    double high = hazard.cumulativeHazard(longestWait);
    double nobody = withNobody.applyAsDouble(high);
    double low = 1e-12 * Math.min(high, 1);
    for (int i = 0; i < HALVINGS; i++) {
      double middle = Math.sqrt(low * high);
      if (withNobody.applyAsDouble(middle) > (1 + nobody) / 2) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return new PlainTerms(nobody, Math.min(hazard.waitAt(low, 0, longestWait), longestWait));
  }
}
