package org.renderrds.process;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.renderrds.core.Note;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;
import org.renderrds.study.Timing;

/**
 * A study's recruitment, and what is known of its ties: who held coupons when, and who waited how
 * long. Each method takes one choice of exact times. Immutable.
 */
public final class Fieldwork {
  public final Study study;
  public final int n;

  /** False if there are no times, or no recruitment or passing of time for them to describe. */
  public final boolean timed;

  /** All zero for a study without times. */
  public final Timing timing;

  /** Each respondent's degree, less their recruitments and known ties. */
  public final int[] free;

  public final Pairs knownTies;
  public final int[][] knownPartners;

  /** The respondents whose exact time is unknown. */
  public final int[] inexact;

  public final double duration;
  public final double shortestWait;

  /** Each respondent's log degree, less the mean of all. */
  final double[] relativeLogDegree;

  public Fieldwork(Study study, Knowledge knowledge) {
    this.study = study;
    n = study.size();
    timed =
        study.nRecruitments() > 0
            && study.timing().filter(times -> times.end() > times.time(0)).isPresent();
    timing = study.timing().orElseGet(() -> Timing.exact(new double[study.size()], Double.NaN));
    free = knowledge.freeDegrees(study);
    knownTies = knowledge.ties();
    knownPartners = new int[n][];
    int[] filled = new int[n];
    Arrays.setAll(knownPartners, j -> new int[study.freeDegree(j) - free[j]]);
    for (int i = 0; i < knownTies.size(); i++) {
      knownPartners[knownTies.first(i)][filled[knownTies.first(i)]++] = knownTies.second(i);
      knownPartners[knownTies.second(i)][filled[knownTies.second(i)]++] = knownTies.first(i);
    }
    inexact = IntStream.range(0, n).filter(j -> timing.earliest(j) < latest(j)).toArray();
    duration = timing.end() - timing.earliest(0);
    shortestWait = timing.shortestWait();
    double[] logDegree =
        IntStream.range(0, n).mapToDouble(j -> Math.log(Math.max(study.degree(j), 1))).toArray();
    double mean = Arrays.stream(logDegree).average().orElse(0);
    relativeLogDegree = Arrays.stream(logDegree).map(x -> x - mean).toArray();
  }

  /** One consistent choice of exact times, in a new array. */
  public double[] startingTimes() {
    return IntStream.range(0, n).mapToDouble(timing::time).toArray();
  }

  public double latest(int j) {
    return Math.min(timing.latest(j), timing.end());
  }

  /**
   * When j stopped recruiting: their last coupon was used or expired, or the study ended. A recruit
   * who came after the expiry shows that j still held a coupon.
   */
  public double stop(int j, double[] time) {
    double lastRecruit = time[j];
    int m = study.nRecruits(j);
    for (int i = 0; i < m; i++) {
      double entry = time[study.recruit(j, i)];
      lastRecruit = entry > lastRecruit ? entry : lastRecruit;
    }
    if (m == study.coupons(j)) {
      return lastRecruit;
    }
    double expiry = time[j] + timing.couponExpiry();
    return expiry < timing.end() ? Math.max(expiry, lastRecruit) : timing.end();
  }

  /** The wait that brought in k, who is no seed; no shorter than the times can express. */
  public double waitOf(int k, double[] time) {
    double wait = time[k] - time[study.recruiter(k)];
    return wait > shortestWait ? wait : shortestWait;
  }

  public double[] waits(double[] time) {
    return IntStream.range(0, n)
        .filter(k -> !study.isSeed(k))
        .mapToDouble(k -> waitOf(k, time))
        .toArray();
  }

  /**
   * A warning if some recruits have their recruiter's very time; else nothing.
   *
   * @param code each method has its own, which programs rely on
   */
  public List<Note> instantRecruits(String code) {
    long count = Arrays.stream(waits(startingTimes())).filter(w -> w <= shortestWait).count();
    if (count == 0) {
      return List.of();
    }
    return List.of(
        Note.aboutStudy(
            code,
            count
                + " of "
                + study.nRecruitments()
                + " recruits entered at the same instant as their recruiter, as far as the times"
                + " can tell. The waiting-time estimates lean on them heavily, and may be far off."
                + " If the times were rounded, give them as dates or whole numbers."));
  }
}
