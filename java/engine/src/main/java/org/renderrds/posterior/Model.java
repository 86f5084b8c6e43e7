package org.renderrds.posterior;

import org.renderrds.core.Monitor;
import org.renderrds.waiting.Family;

/** The model of a study's times, with the hidden ties averaged out. Immutable. */
record Model(
    Fieldwork data, Family family, ContactOdds contacts, Level level, Coordinates coordinates) {

  /** {@code fixed} has NaN for each of the family's parameters that is to be estimated. */
  Model(Fieldwork data, Family family, double[] fixed, ContactOdds contacts, Level level) {
    this(data, family, contacts, level, new Coordinates(family, fixed, level, data.duration));
  }

  Target newTarget(Monitor monitor) {
    return new Target(data, family, contacts, coordinates, monitor);
  }
}
