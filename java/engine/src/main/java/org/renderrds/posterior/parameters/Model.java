package org.renderrds.posterior.parameters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.renderrds.core.Monitor;
import org.renderrds.core.Rng;
import org.renderrds.mcmc.Ellipse;
import org.renderrds.mcmc.Quantity;
import org.renderrds.process.Fieldwork;
import org.renderrds.process.FittedProcess;
import org.renderrds.waiting.Family;

/** The model of a study's times, with the hidden ties averaged out. Immutable. */
public record Model(
    Fieldwork data, Family family, ContactOdds contacts, Level level, Coordinates coordinates) {

  /** {@code fixed} has NaN for each of the family's parameters that is to be estimated. */
  public Model(Fieldwork data, Family family, double[] fixed, ContactOdds contacts, Level level) {
    this(data, family, contacts, level, new Coordinates(family, fixed, level, data));
  }

  public Target newTarget(Monitor monitor) {
    return new Target(data, family, contacts, coordinates, monitor);
  }

  /** All that the chains sample: the distribution's free parameters, then the knobs that vary. */
  public List<Quantity> monitored(List<List<State>> chains) {
    List<Quantity> quantities = new ArrayList<>();
    for (int i = 0; i < family.parameters().size(); i++) {
      if (coordinates.isFree(i)) {
        quantities.add(parameter(i, chains));
      }
    }
    coordinates.knobs().forEach(knob -> quantities.add(knob(knob, chains)));
    return quantities;
  }

  /** One of the distribution's parameters. */
  public Quantity parameter(int index, List<List<State>> chains) {
    return Quantity.of(
        family.parameters().get(index).name(),
        chains,
        state -> state.unknowns().theta()[index],
        Quantity.SIZE_FOR_MAIN);
  }

  public static Quantity knob(Knob knob, List<List<State>> chains) {
    return Quantity.of(
        knob.row, chains, state -> state.unknowns().get(knob), Quantity.SIZE_FOR_OTHERS);
  }

  /** The level itself. It holds fresh noise, which would hide a stuck chain from R-hat. */
  public static Quantity level(List<List<State>> chains) {
    return Quantity.of(Knob.LEVEL.row, chains, State::level, Quantity.SIZE_FOR_OTHERS);
  }

  /** The process with each unknown at its median. */
  public FittedProcess atMedians(List<List<State>> chains) {
    double[] theta = new double[family.parameters().size()];
    Arrays.setAll(theta, i -> parameter(i, chains).estimate().estimate());
    Unknowns medians = Unknowns.of(theta, knob -> knob(knob, chains).estimate().estimate());
    return new FittedProcess(data, family.with(theta), medians.recruiters());
  }

  /**
   * Evidence = prior × likelihood / posterior, at any point. This takes the posterior's mean, and
   * its density there from a normal curve through the draws (Lewis and Raftery 1997).
   */
  public double logEvidence(List<List<State>> states, Ellipse rough, long seed, Monitor monitor) {
    double unbounded = Double.POSITIVE_INFINITY;
    List<double[]> points =
        states.stream()
            .flatMap(List::stream)
            .map(state -> coordinates.point(state.unknowns(), unbounded))
            .toList();
    Ellipse posterior = rough.refitted(points, 0);
    Unknowns mean = coordinates.unknowns(posterior.centre(), unbounded);
    MarginalLikelihood likelihood = new MarginalLikelihood(data, family, contacts, mean);
    return coordinates.logPrior(mean)
        + IntervalLikelihood.log(data, likelihood, Rng.stream(seed, -1), monitor)
        - posterior.logPeak();
  }

  /**
   * The rows of a fit's parameters that follow the number of ties. The drift is left out, since it
   * means nothing apart from the clock.
   */
  public List<Quantity> reportedKnobs(List<List<State>> chains) {
    return coordinates.knobs().stream()
        .filter(knob -> knob != Knob.DRIFT)
        .map(knob -> knob == Knob.LEVEL ? level(chains) : knob(knob, chains))
        .toList();
  }
}
