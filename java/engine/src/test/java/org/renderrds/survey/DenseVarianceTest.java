package org.renderrds.survey;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.renderrds.result.Result;
import org.renderrds.table.Column;

/**
 * The passes over the trees, against docs/methods/estimates.md written with matrices of all pairs.
 */
class DenseVarianceTest {
  private static final int N = 36;
  private static final double SIZE = 120;

  private final Surveys study = new Surveys(N, 3, 6);
  private final double[][] distance = study.distances();
  private final double[] score = study.clustered(0.7, 0.8, new Random(2));
  private final Column number = study.numbers("y", j -> isKnown(j) ? score[j] : Double.NaN);
  private final Result fit = study.fit(Map.of("population_size", SIZE));

  /** A seed and several recruiters have no outcome, and must still link their trees. */
  private static boolean isKnown(int j) {
    return j % 5 != 1;
  }

  @Test
  void theWeightsSolveTheirEquation() {
    Column weights = new Weights(fit).table().values("weight");
    assertArrayEquals(
        weights(1, 2, SIZE), IntStream.range(0, N).mapToDouble(weights::number).toArray(), 1e-6);
  }

  @Test
  void aMeanHasStudentsInterval() {
    OutcomeEstimate row = Surveys.estimate(Surveys.with(fit, number), "y").rows().get(0);
    Dense dense = new Dense(score, false, j -> true, correlations(score, 1));
    double size = dense.outcomeVariance / dense.variance;
    double half = dense.quantile() * Math.sqrt(dense.variance);
    assertEquals(dense.mean, row.interval().estimate(), 1e-8);
    assertEquals(dense.mean + half, row.interval().upper(), 1e-6);
    assertEquals(29 / size, row.designEffect(), 1e-6);
    assertEquals(List.of(29, 7), List.of(row.n(), row.missing()));
  }

  @Test
  void sharesInGroupsHaveWilsonsIntervalAndTheirDifferenceNewcombes() {
    double[] y = Arrays.stream(score).map(x -> x > 0 ? 1 : 0).toArray();
    Column outcome = study.numbers("y", j -> isKnown(j) ? y[j] : Double.NaN);
    Result grouped = Surveys.with(fit, outcome, study.numbers("g", j -> j % 2));
    List<OutcomeEstimate> rows = Surveys.estimate(grouped, "y", "g").rows().subList(5, 8);
    RealMatrix r = correlations(y, 2);
    Dense a = new Dense(y, true, j -> j % 2 == 0, r);
    Dense b = new Dense(y, true, j -> j % 2 == 1, r);
    Interval ofA = rows.get(0).interval();
    Interval ofB = rows.get(1).interval();
    // At Wilson's ends, the score test just rejects.
    for (double end : new double[] {ofA.lower(), ofA.upper()}) {
      double error = Math.sqrt(end * (1 - end) * a.variance / a.outcomeVariance);
      assertEquals(a.quantile(), Math.abs(a.mean - end) / error, 1e-6);
    }
    double covariance =
        form(a.w, r, b.w)
                * Math.sqrt(a.sampling / form(a.w, r, a.w) * b.sampling / form(b.w, r, b.w))
            + a.shifts.dotProduct(b.shifts);
    assertEquals(
        (a.variance + b.variance - 2 * covariance)
            / (a.outcomeVariance / 15 + b.outcomeVariance / 14),
        rows.get(2).designEffect(),
        1e-6);
    double down = b.mean - ofB.lower();
    double up = ofA.upper() - a.mean;
    double cross = 2 * down * up * covariance / Math.sqrt(a.variance * b.variance);
    assertEquals(
        b.mean - a.mean - Math.sqrt(down * down + up * up - cross),
        rows.get(2).interval().lower(),
        1e-6);
  }

  private final class Dense {
    final RealVector w;
    final RealVector shifts;
    final double mean;
    final double outcomeVariance;
    final double sampling;
    final double variance;

    Dense(double[] y, boolean isShare, IntPredicate member, RealMatrix r) {
      RealVector values = new ArrayRealVector(y);
      w = within(member, 1, 2, SIZE);
      mean = w.dotProduct(values);
      RealVector squares = values.map(x -> (x - mean) * (x - mean));
      double answered =
          w.map(Math::signum).getL1Norm() / IntStream.range(0, N).filter(member).count();
      RealVector corrected =
          w.ebeMultiply(w)
              .ebeMultiply(new ArrayRealVector(weights(1, 2, SIZE)).map(x -> 1 - answered / x));
      double largest = squares.ebeMultiply(w.map(Math::signum)).getMaxValue();
      double typical = w.dotProduct(w);
      double seen = corrected.dotProduct(squares) / corrected.getL1Norm();
      double ratio = (seen + typical * largest) / (w.dotProduct(squares) + typical * largest);
      outcomeVariance = w.dotProduct(squares) / (isShare ? 1 : 1 - typical);
      double sigma = Math.sqrt(outcomeVariance);
      double s = Math.sqrt(ratio) * sigma;
      sampling = s * s * corrected.getL1Norm() + s * sigma * (form(w, r, w) - typical);
      RealVector[] changes = {
        within(member, 1.1, 2, SIZE).subtract(within(member, 0.9, 2, SIZE)).mapDivide(2),
        within(member, 1, 4, SIZE).subtract(within(member, 1, 0, SIZE)).mapDivide(2),
        within(member, 1, 2, N + (SIZE - N) * 2)
            .subtract(within(member, 1, 2, N + (SIZE - N) / 2))
            .mapDivide(3.92)
      };
      shifts =
          new ArrayRealVector(Arrays.stream(changes).mapToDouble(values::dotProduct).toArray());
      variance = sampling + shifts.dotProduct(shifts);
    }

    double quantile() {
      return new TDistribution(outcomeVariance / variance - 1).inverseCumulativeProbability(0.975);
    }
  }

  private static double form(RealVector left, RealMatrix matrix, RealVector right) {
    return left.dotProduct(matrix.operate(right));
  }

  private RealVector within(IntPredicate member, double power, double crowding, double size) {
    double[] w = weights(power, crowding, size);
    Arrays.setAll(w, j -> isKnown(j) && member.test(j) ? w[j] : 0);
    return new ArrayRealVector(w).mapDivide(Arrays.stream(w).sum());
  }

  private double[] weights(double power, double crowding, double size) {
    int[] sorted = Arrays.stream(study.degree).sorted().toArray();
    double median = (sorted[N / 2 - 1] + sorted[N / 2]) / 2.0;
    double[] exposure = new double[N];
    Arrays.setAll(
        exposure,
        j ->
            Math.pow(study.degree[j], power)
                * Arrays.stream(matrix(crowding / median, 0.7).getRow(j)).sum());
    UnivariateFunction excess =
        rate -> Arrays.stream(exposure).map(x -> 1 / (1 - Math.exp(-rate * x))).sum() - size;
    double rate = new BrentSolver(1e-14).solve(500, excess, 1e-6, 10);
    return Arrays.stream(exposure).map(x -> 1 / (1 - Math.exp(-rate * x))).toArray();
  }

  private RealMatrix matrix(double share, double decay) {
    return MatrixUtils.createRealMatrix(
        Arrays.stream(distance)
            .map(
                row ->
                    Arrays.stream(row).map(d -> d == 0 ? 1 : share * Math.pow(decay, d)).toArray())
            .toArray(double[][]::new));
  }

  /** The posterior mean, where respondent j is in the group j % nGroups. */
  private RealMatrix correlations(double[] y, int nGroups) {
    int[] known = IntStream.range(0, N).filter(DenseVarianceTest::isKnown).toArray();
    RealVector residuals = new ArrayRealVector(known.length);
    for (int i = 0; i < known.length; i++) {
      int group = known[i] % nGroups;
      double mean =
          Arrays.stream(known)
              .filter(j -> j % nGroups == group)
              .mapToDouble(j -> y[j])
              .average()
              .orElseThrow();
      residuals.setEntry(i, y[known[i]] - mean);
    }
    RealVector ones = new ArrayRealVector(known.length, 1);
    RealMatrix sum = MatrixUtils.createRealMatrix(N, N);
    double total = 0;
    var grid = TreeCorrelation.GRID;
    for (int s = 0; s < grid.getNumberOfPoints(); s++) {
      for (int d = 0; d < grid.getNumberOfPoints(); d++) {
        RealMatrix all = matrix(grid.getPoint(s), grid.getPoint(d));
        CholeskyDecomposition factors = new CholeskyDecomposition(all.getSubMatrix(known, known));
        RealMatrix inverse = factors.getSolver().getInverse();
        double information = form(ones, inverse, ones);
        RealVector left = residuals.mapSubtract(form(ones, inverse, residuals) / information);
        double mass =
            grid.getWeight(s)
                * grid.getWeight(d)
                * (1 - grid.getPoint(s))
                * grid.getPoint(d)
                * Math.pow(form(left, inverse, left), -(known.length - 1) / 2.0)
                / Math.sqrt(factors.getDeterminant() * information);
        sum = sum.add(all.scalarMultiply(mass));
        total += mass;
      }
    }
    return sum.scalarMultiply(1 / total);
  }
}
