package org.renderrds.study;

/** A trait on which tied people may be alike, by order of entry. Immutable. */
public final class Covariate {
  private final String name;
  private final boolean categorical;
  private final double[] values;

  /**
   * Makes a covariate.
   *
   * @param values numbers, or category codes from 0; NaN where missing
   */
  public Covariate(String name, boolean categorical, double[] values) {
    this.name = name;
    this.categorical = categorical;
    this.values = values.clone();
  }

  public String name() {
    return name;
  }

  public boolean categorical() {
    return categorical;
  }

  public double value(int j) {
    return values[j];
  }
}
