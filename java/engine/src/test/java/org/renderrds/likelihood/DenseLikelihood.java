package org.renderrds.likelihood;

import java.util.stream.IntStream;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;
import org.renderrds.study.Timing;
import org.renderrds.waiting.WaitingTime;

/**
 * Theorem 1 as printed, with its n × n matrices A, B = C∘H and D = C∘S. The end of the study is one
 * more event, like a seed's entry; an expiry cuts S short.
 */
public final class DenseLikelihood {
  private final Study study;
  private final int n;
  private final double[][] b;
  private final double[][] d;

  public DenseLikelihood(Study study, WaitingTime waiting) {
    this.study = study;
    n = study.size();
    b = new double[n][n + 1];
    d = new double[n][n + 1];
    Timing timing = study.timing().orElseThrow();
    double[] t =
        IntStream.rangeClosed(0, n)
            .mapToDouble(i -> i < n ? timing.time(i) : timing.end())
            .toArray();
    for (int j = 0; j < n; j++) {
      double valid = timing.couponExpiry();
      for (int i = j + 1; i < n; i++) {
        valid = study.recruiter(i) == j ? Math.max(valid, t[i] - t[j]) : valid;
      }
      int coupons = study.coupons(j);
      for (int i = j + 1; i <= n && coupons > 0; i++) {
        b[j][i] = t[i] - t[j] <= valid ? Math.exp(waiting.logHazard(t[i] - t[j])) : 0;
        d[j][i] =
            waiting.cumulativeHazard(Math.min(t[i - 1] - t[j], valid))
                - waiting.cumulativeHazard(Math.min(t[i] - t[j], valid));
        coupons -= i < n && study.recruiter(i) == j ? 1 : 0;
      }
    }
  }

  /** m'β + 1'δ. The recruiter form keeps only the recruiter's row of B in each column. */
  public double value(Likelihood form, Pairs hidden) {
    double[][] a = new double[n][n];
    for (int k = 0; k < n; k++) {
      for (int j = 0; j < n; j++) {
        a[j][k] = study.isRecruitment(j, k) ? 1 : 0;
      }
    }
    for (int i = 0; i < hidden.size(); i++) {
      a[hidden.first(i)][hidden.second(i)] = 1;
      a[hidden.second(i)][hidden.first(i)] = 1;
    }
    double[] u = new double[n];
    for (int j = 0; j < n; j++) {
      u[j] = study.degree(j);
      for (int k = 0; k < n; k++) {
        u[j] -= a[j][k];
      }
    }
    double sum = 0;
    for (int i = 0; i <= n; i++) {
      sum += column(d, i, a, u, 0, n);
      if (i < n && !study.isSeed(i)) {
        int r = study.recruiter(i);
        sum +=
            Math.log(
                form == Likelihood.PAPER ? column(b, i, a, u, 0, n) : column(b, i, a, u, r, r + 1));
      }
    }
    return sum;
  }

  /** Entry i of M'u + LowerTri(AM)'1, from the given rows of M. */
  private double column(double[][] m, int i, double[][] a, double[] u, int firstRow, int endRow) {
    double sum = 0;
    for (int j = firstRow; j < endRow; j++) {
      sum += m[j][i] * u[j];
      for (int k = i; k < n; k++) {
        sum += a[k][j] * m[j][i];
      }
    }
    return sum;
  }
}
