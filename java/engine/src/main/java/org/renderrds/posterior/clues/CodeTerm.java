package org.renderrds.posterior.clues;

import java.util.Arrays;
import org.renderrds.posterior.graph.TieTerm;
import org.renderrds.study.ContactCodes;

/**
 * The likelihood of the codes, given the ties. Each of j's ties is left out of their list with the
 * chance u, and a code is in it by accident with the chance a. So a code that t of their ties hold
 * is absent with the chance (1 - a) · u^t. A name that one tie explains says little for another.
 */
final class CodeTerm implements TieTerm {
  /** The chance a that j's list holds k's code by accident. */
  @FunctionalInterface
  interface Accidents {
    double chance(int j, int k);
  }

  private final ContactCodes codes;
  private final Accidents accidents;
  private final double[] missed;

  /** t, for each name in each list. */
  private final int[][] nTies;

  /** Starts with the sure ties alone, which {@code explained} counts. */
  CodeTerm(ContactCodes codes, double[] missed, Accidents accidents, int[][] explained) {
    this.codes = codes;
    this.missed = missed;
    this.accidents = accidents;
    nTies = Arrays.stream(explained).map(int[]::clone).toArray(int[][]::new);
  }

  @Override
  public double ratio(int j, int k, int present) {
    return factor(j, k, present) * factor(k, j, present);
  }

  @Override
  public void changed(int j, int k, int gained) {
    count(j, k, gained);
    count(k, j, gained);
  }

  private void count(int j, int k, int gained) {
    int slot = codes.slot(j, k);
    if (slot != ContactCodes.NONE) {
      nTies[j][slot] += gained;
    }
  }

  private double factor(int j, int k, int present) {
    int slot = codes.slot(j, k);
    if (slot == ContactCodes.NONE) {
      return codes.hasCode(k) ? missed[j] : 1;
    }
    double absent = 1 - accidents.chance(j, k);
    for (int t = nTies[j][slot] - present; t > 0; t--) {
      absent *= missed[j];
    }
    return (1 - absent * missed[j]) / (1 - absent);
  }
}
