package org.renderrds.waiting;

/**
 * Summaries of the positive waits in a sample, for rough fits. Without any, the wait is taken as 1.
 *
 * @param sdOfLog the standard deviation of the logarithms, at least 0.3, so that a few equal waits
 *     do not suggest a spike
 */
record Moments(double least, double mean, double meanOfLog, double sdOfLog) {
  static Moments of(double[] waits) {
    int count = 0;
    double least = Double.POSITIVE_INFINITY;
    double sum = 0;
    double sumOfLogs = 0;
    double sumOfSquaredLogs = 0;
    for (double wait : waits) {
      if (wait > 0) {
        double log = Math.log(wait);
        count++;
        least = Math.min(least, wait);
        sum += wait;
        sumOfLogs += log;
        sumOfSquaredLogs += log * log;
      }
    }
    if (count == 0) {
      return new Moments(1, 1, 0, 1);
    }
    double meanOfLog = sumOfLogs / count;
    double variance = sumOfSquaredLogs / count - meanOfLog * meanOfLog;
    return new Moments(least, sum / count, meanOfLog, Math.sqrt(Math.max(variance, 0.09)));
  }
}
