package org.renderrds.likelihood;

import java.util.stream.IntStream;
import org.renderrds.core.InputException;
import org.renderrds.process.Fieldwork;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Study;
import org.renderrds.study.Timing;

/**
 * When each respondent held a valid coupon: the paper's coupon matrix, kept as one span a row.
 *
 * <p>Respondent j is exposed from entry until e_j, which is {@link Fieldwork#stop}.
 */
public final class Exposure {
  private final Study study;
  private final Timing timing;
  private final Fieldwork fieldwork;
  private final double[] end;
  private final int[] lastEvent;

  public Exposure(Study study) {
    this.study = study;
    this.timing =
        study
            .timing()
            .orElseThrow(
                () ->
                    new InputException(
                        "The likelihood is that of the recruitment times, and this study has none."
                            + " Name the column of dates with time; or, to reconstruct without"
                            + " times, use method \"posterior\"."));
    fieldwork = new Fieldwork(study, Knowledge.NONE);
    double[] time = fieldwork.startingTimes();
    end = new double[study.size()];
    lastEvent = new int[study.size()];
    for (int j = 0; j < study.size(); j++) {
      int nRecruits = study.nRecruits(j);
      int lastRecruit = nRecruits == 0 ? j : study.recruit(j, nRecruits - 1);
      end[j] = fieldwork.stop(j, time);
      lastEvent[j] = nRecruits == study.coupons(j) ? lastRecruit : lastEntryBy(end[j], lastRecruit);
    }
  }

  public Fieldwork fieldwork() {
    return fieldwork;
  }

  public Study study() {
    return study;
  }

  public Timing timing() {
    return timing;
  }

  /** Respondent j holds a coupon just before entry i when j &lt; i ≤ lastEvent(j). */
  public int lastEvent(int j) {
    return lastEvent[j];
  }

  /** How long j was exposed, e_j - t_j. */
  public double duration(int j) {
    return end[j] - timing.time(j);
  }

  /** How long j's tie to the later respondent k was exposed, min(t_k, e_j) - t_j. */
  public double duration(int j, int k) {
    return Math.min(timing.time(k), end[j]) - timing.time(j);
  }

  /** The time from j's entry to that of the later respondent k. */
  double gap(int j, int k) {
    return timing.time(k) - timing.time(j);
  }

  /** The waits along the recruitments. */
  double[] observedWaits() {
    return IntStream.range(0, study.size())
        .filter(k -> !study.isSeed(k))
        .mapToDouble(k -> gap(study.recruiter(k), k))
        .toArray();
  }

  private int lastEntryBy(double time, int from) {
    int low = from;
    int high = study.size() - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (timing.time(middle) <= time) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
