package org.renderrds.study;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A valid recruitment study. Immutable.
 *
 * <p>Respondents are numbered from 0 in order of entry, so a recruiter comes before their recruits.
 * Everyone's degree covers their recruitment ties, and everyone's coupons cover their recruits.
 */
public final class Study {
  /** The recruiter of a seed. */
  public static final int NO_RECRUITER = -1;

  private final int[] recruiter;
  private final int[] degree;
  private final int[] coupons;
  private final @Nullable Timing timing;

  /** The recruits of j, in order of entry, are recruits[firstRecruit[j]] up to that of j + 1. */
  private final int[] firstRecruit;

  private final int[] recruits;
  private final int[] wave;
  private final int[] seed;

  public Study(int[] recruiter, int[] degree, int[] coupons, @Nullable Timing timing) {
    int n = recruiter.length;
    this.recruiter = recruiter.clone();
    this.degree = degree.clone();
    this.coupons = coupons.clone();
    this.timing = timing;
    firstRecruit = new int[n + 1];
    wave = new int[n];
    seed = new int[n];
    for (int k = 0; k < n; k++) {
      int r = recruiter[k];
      if (r >= k || r < NO_RECRUITER) {
        throw new IllegalArgumentException("respondent " + k + " enters before their recruiter");
      }
      seed[k] = r == NO_RECRUITER ? k : seed[r];
      if (r != NO_RECRUITER) {
        wave[k] = wave[r] + 1;
        firstRecruit[r + 1]++;
      }
    }
    for (int j = 0; j < n; j++) {
      firstRecruit[j + 1] += firstRecruit[j];
    }
    recruits = new int[firstRecruit[n]];
    int[] filled = firstRecruit.clone();
    for (int k = 0; k < n; k++) {
      if (!isSeed(k)) {
        recruits[filled[recruiter[k]]++] = k;
      }
      if (freeDegree(k) < 0 || coupons[k] < nRecruits(k)) {
        throw new IllegalArgumentException("respondent " + k + " has too many recruits");
      }
    }
  }

  public int size() {
    return recruiter.length;
  }

  public int nRecruitments() {
    return recruits.length;
  }

  public int nSeeds() {
    return size() - nRecruitments();
  }

  public int recruiter(int j) {
    return recruiter[j];
  }

  public boolean isSeed(int j) {
    return recruiter[j] == NO_RECRUITER;
  }

  /** The seed at the root of j's tree. */
  public int seed(int j) {
    return seed[j];
  }

  public int wave(int j) {
    return wave[j];
  }

  public int degree(int j) {
    return degree[j];
  }

  public int coupons(int j) {
    return coupons[j];
  }

  public int nRecruits(int j) {
    return firstRecruit[j + 1] - firstRecruit[j];
  }

  /** The i-th recruit of j, from 0, in order of entry. */
  public int recruit(int j, int i) {
    return recruits[firstRecruit[j] + i];
  }

  /** The number of recruitments that j took part in. */
  public int treeDegree(int j) {
    return nRecruits(j) + (isSeed(j) ? 0 : 1);
  }

  /** The most hidden ties that j can have in a compatible graph. */
  public int freeDegree(int j) {
    return degree[j] - treeDegree(j);
  }

  public boolean isRecruitment(int j, int k) {
    return recruiter[j] == k || recruiter[k] == j;
  }

  /** Empty for a study without times. */
  public Optional<Timing> timing() {
    return Optional.ofNullable(timing);
  }

  /** The same recruitments, in the same order. */
  public Pairs recruitments() {
    int[] recruits = IntStream.range(0, size()).filter(j -> !isSeed(j)).toArray();
    return new Pairs(Arrays.stream(recruits).map(this::recruiter).toArray(), recruits);
  }

  public Study with(Timing other) {
    return new Study(recruiter, degree, coupons, other);
  }

  public Study withoutTimes() {
    return new Study(recruiter, degree, coupons, null);
  }

  /** With other degrees, each raised to its recruitments if it falls short of them. */
  public Study withDegrees(IntUnaryOperator other) {
    int[] raised = new int[degree.length];
    Arrays.setAll(raised, j -> Math.max(treeDegree(j), other.applyAsInt(j)));
    return new Study(recruiter, raised, coupons, timing);
  }
}
