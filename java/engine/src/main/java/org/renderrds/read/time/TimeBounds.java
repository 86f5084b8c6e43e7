package org.renderrds.read.time;

import java.util.Arrays;
import org.renderrds.read.cells.Numbers;
import org.renderrds.read.recruitment.Forest;
import org.renderrds.study.Timing;

/** Bounds on each respondent's time, and one time inside them that keeps recruiters first. */
final class TimeBounds {
  private final Forest forest;
  private final double[] earliest;
  private final double[] latest;
  private final double[] time;

  /**
   * Takes over bounds on the study's clock, NaN where unknown. Two known intervals are the same or
   * do not overlap, and a recruit's is never before the recruiter's.
   *
   * @param statedEnd when recruitment stopped, or NaN
   */
  TimeBounds(double[] earliest, double[] latest, double statedEnd, Forest forest) {
    this.forest = forest;
    this.earliest = earliest;
    this.latest = latest;
    time = earliest.clone();
    spreadKnown();
    placeUnknown(statedEnd);
  }

  /** The respondents in order of entry. */
  int[] order() {
    return forest.byTime(time);
  }

  Timing timing(int[] order, double statedEnd, double couponExpiry) {
    return new Timing(
        inOrder(time, order),
        inOrder(earliest, order),
        inOrder(latest, order),
        statedEnd,
        couponExpiry);
  }

  /** Those who share an interval divide it evenly, lower waves first. */
  private void spreadKnown() {
    int[] order = forest.byTime(earliest);
    int first = 0;
    while (first < order.length && !Double.isNaN(earliest[order[first]])) {
      double from = earliest[order[first]];
      double to = latest[order[first]];
      int end = first;
      while (end < order.length && earliest[order[end]] == from) {
        end++;
      }
      for (int place = first; place < end && to > from; place++) {
        time[order[place]] = from + (to - from) * (place - first + 0.5) / (end - first);
      }
      first = end;
    }
  }

  /** An unknown time lies a usual wait after the recruiter's, or less if a recruit comes sooner. */
  private void placeUnknown(double statedEnd) {
    int n = time.length;
    double start = Numbers.sortedKnown(earliest)[0];
    double[] known = Numbers.sortedKnown(latest);
    double end = Double.isNaN(statedEnd) ? known[known.length - 1] : statedEnd;
    double usualWait = usualWait();

    // From the leaves up: the next known time down each chain, and the unknown ones on the way.
    double[] nextTime = new double[n];
    double[] nextLatest = new double[n];
    int[] nUnknownBelow = new int[n];
    Arrays.fill(nextTime, end);
    Arrays.fill(nextLatest, end);
    for (int place = n - 1; place >= 0; place--) {
      int i = forest.topDown(place);
      if (!forest.isSeed(i)) {
        int r = forest.recruiter(i);
        boolean unknown = Double.isNaN(time[i]);
        nextTime[r] = Math.min(nextTime[r], unknown ? nextTime[i] : time[i]);
        nextLatest[r] = Math.min(nextLatest[r], unknown ? nextLatest[i] : latest[i]);
        nUnknownBelow[r] = Math.max(nUnknownBelow[r], unknown ? nUnknownBelow[i] + 1 : 0);
      }
    }

    for (int place = 0; place < n; place++) {
      int i = forest.topDown(place);
      if (!Double.isNaN(time[i])) {
        continue;
      }
      latest[i] = nextLatest[i];
      if (forest.isSeed(i)) {
        // Seeds mostly enter at the start, and in any case before their recruits.
        double beforeRecruits = nextTime[i] - usualWait * (nUnknownBelow[i] + 1);
        time[i] = forest.nRecruits(i) == 0 ? start : beforeRecruits;
        earliest[i] = Math.min(start, time[i]);
      } else {
        int r = forest.recruiter(i);
        earliest[i] = earliest[r];
        double wait = Math.min(usualWait, (nextTime[i] - time[r]) / (nUnknownBelow[i] + 2));
        time[i] = Math.min(time[r] + wait, nextTime[i]);
      }
    }
  }

  private double usualWait() {
    double[] waits = new double[time.length];
    for (int i = 0; i < waits.length; i++) {
      double wait = forest.isSeed(i) ? 0 : time[i] - time[forest.recruiter(i)];
      waits[i] = wait > 0 ? wait : Double.NaN;
    }
    return Numbers.median(waits, 1);
  }

  private static double[] inOrder(double[] values, int[] order) {
    double[] ordered = new double[order.length];
    Arrays.setAll(ordered, j -> values[order[j]]);
    return ordered;
  }
}
