package org.renderrds.posterior.graph;

import java.util.List;
import org.renderrds.core.Rng;
import org.renderrds.posterior.parameters.State;
import org.renderrds.prior.Pairing;
import org.renderrds.process.Fieldwork;
import org.renderrds.waiting.Family;

/** Something observed that bears on the hidden ties. Immutable. */
@FunctionalInterface
public interface Evidence {
  /**
   * Its likelihood at one state. It may first redraw unknowns of its own given the ties, which is a
   * Gibbs step.
   */
  TieTerm given(State state, TieSet ties, Rng rng);

  /** The terms of the recruitment times; none for a study without them. */
  static List<Evidence> ofTimes(Fieldwork data, Family family, Pairing pairing) {
    if (!data.timed) {
      return List.of();
    }
    Evidence waits = (state, ties, rng) -> new TimeEvidence(data, family, state, ties, rng);
    return pairing == Pairing.BY_CONTACT
        ? List.of(waits)
        : List.of(waits, (state, ties, rng) -> new OpenContacts(data, state).withAll(ties));
  }
}
