package org.renderrds.posterior.clues;

import java.util.stream.IntStream;
import org.renderrds.study.ContactCodes;

/**
 * How often different people share a code. The <em>rate</em> is the chance that two given people
 * do, and respondents' own codes show it directly.
 *
 * @param nCoded the respondents who gave a code of their own
 * @param nShared the pairs of them with one code
 */
record Collisions(int nCoded, double nShared) {
  /** The log rate is normal about this, which is that of four random digits. */
  static final double CENTRE = Math.log(1e-4);

  static final double SPREAD = 3;

  /** Codes' frequencies are gamma. That of a code known to be held has this shape. */
  private static final double SHAPE = 3;

  static Collisions among(ContactCodes codes) {
    int[] holders =
        IntStream.range(0, codes.size()).map(codes::nHolders).filter(h -> h > 0).toArray();
    return new Collisions(holders.length, IntStream.of(holders).map(h -> h - 1).sum() / 2.0);
  }

  double nPairs() {
    return nCoded * (nCoded - 1.0) / 2;
  }

  /** By the own codes alone. */
  double rate() {
    return (nShared + 0.5) / (nPairs() + 1);
  }

  /** The frequency of a code that so many respondents hold, over the rate. */
  double commonness(int nHolders) {
    return (SHAPE + nHolders - 1) / (SHAPE + 2 * nShared / nCoded);
  }
}
