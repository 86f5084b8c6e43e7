package org.renderrds.core;

import java.util.function.ToDoubleFunction;

/**
 * A function's slope and bend at a point, by central differences along each axis a and each
 * diagonal a + b.
 *
 * @param bend minus the second derivatives
 */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
public record Curvature(double[] gradient, double[][] bend) {
  /**
   * Takes the differences.
   *
   * @param rise the function at a point, less its value at {@code point}
   */
  public static Curvature at(
      double[] point, double[] step, ToDoubleFunction<double[]> rise, Workers workers) {
    int size = point.length;
    double[] gradient = new double[size];
    double[][] along = new double[size][size];
    double[] rises = new double[2 * size * size];
    workers.forEach(
        rises.length,
        i -> {
          int a = i / 2 / size;
          int b = i / 2 % size;
          rises[i] = b > a ? 0 : rise.applyAsDouble(moved(point, a, b, step, 1 - 2 * (i % 2)));
        });
    for (int a = 0; a < size; a++) {
      for (int b = 0; b <= a; b++) {
        int up = 2 * (a * size + b);
        along[a][b] = -(rises[up] + rises[up + 1]);
        if (a == b) {
          gradient[a] = (rises[up] - rises[up + 1]) / (2 * step[a]);
        }
      }
    }
    double[][] bend = new double[size][size];
    for (int a = 0; a < size; a++) {
      for (int b = 0; b <= a; b++) {
        double change = a == b ? along[a][a] : (along[a][b] - along[a][a] - along[b][b]) / 2;
        bend[a][b] = change / (step[a] * step[b]);
        bend[b][a] = bend[a][b];
      }
    }
    return new Curvature(gradient, bend);
  }

  private static double[] moved(double[] point, int a, int b, double[] step, int sign) {
    double[] moved = point.clone();
    moved[a] += sign * step[a];
    moved[b] += a == b ? 0 : sign * step[b];
    return moved;
  }
}
