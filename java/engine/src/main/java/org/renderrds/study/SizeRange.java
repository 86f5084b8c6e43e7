package org.renderrds.study;

/** A population size's median and its 95% range, with 0 &lt; low &lt; middle &lt; high. */
public record SizeRange(double low, double middle, double high) {
  private static final double Z = 1.959964;

  /** The range of a size whose logarithm is normal. */
  public static SizeRange around(double middle, double spread) {
    return new SizeRange(middle * Math.exp(-Z * spread), middle, middle * Math.exp(Z * spread));
  }

  /** The size at a normal score. Each side of the median has a spread of its own. */
  public double at(double score) {
    return middle * Math.pow(score < 0 ? middle / low : high / middle, score / Z);
  }

  public double scoreOf(double size) {
    return Z * Math.log(size / middle) / Math.log(size < middle ? middle / low : high / middle);
  }
}
