package org.renderrds.simulate;

import org.renderrds.core.Rng;

/**
 * The random streams of a simulation. They are separate so that, for one seed, a change in how the
 * study is reported leaves who recruited whom as it was. Their numbers are negative, apart from
 * those of a fit with the same seed.
 */
enum Streams {
  NETWORK(-1),
  RECRUITMENT(-2),
  DEGREES(-3),
  EXAMPLE(-4),
  HASHES(-5),
  ENROLLED(-6);

  private final int number;

  Streams(int number) {
    this.number = number;
  }

  Rng of(long seed) {
    return Rng.stream(seed, number);
  }
}
