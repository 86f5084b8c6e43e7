package org.renderrds.posterior.parameters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.renderrds.core.Monitor;
import org.renderrds.mcmc.GaussianApproximation;
import org.renderrds.mcmc.Quantity;
import org.renderrds.mcmc.RandomStream;
import org.renderrds.process.Fieldwork;
import org.renderrds.process.FittedProcess;
import org.renderrds.waiting.Family;

/** The model of a study's times, with the hidden ties averaged out. Immutable. */
public record TimesModel(
    Fieldwork data, Family family, ContactLosses contacts, Coordinates coordinates) {

  /** A share whose whole interval lies below this bears on nothing, however slowly it mixes. */
  private static final double NEGLIGIBLE_SHARE = 0.02;

  /** {@code fixed} has NaN for each of the family's parameters that is to be estimated. */
  public TimesModel(
      Fieldwork data,
      Family family,
      double[] fixed,
      ContactLosses contacts,
      ProcessParameter.Normal lost) {
    this(data, family, contacts, new Coordinates(family, fixed, lost, contacts.clustered, data));
  }

  public Target newTarget(Monitor monitor) {
    return new Target(data, family, contacts, coordinates, monitor);
  }

  /** All that the chains sample: the distribution's free parameters, then the others that vary. */
  public List<Quantity> monitored(List<List<ProcessState>> chains) {
    List<Quantity> quantities = new ArrayList<>();
    for (int i = 0; i < family.parameters().size(); i++) {
      if (coordinates.isFree(i)) {
        quantities.add(parameter(i, chains));
      }
    }
    coordinates.others().forEach(other -> quantities.add(quantity(other, chains)));
    return quantities;
  }

  /** One of the distribution's parameters. */
  public Quantity parameter(int index, List<List<ProcessState>> chains) {
    return Quantity.of(
        family.parameters().get(index).name(),
        chains,
        state -> state.unknowns().theta()[index],
        Quantity.SIZE_FOR_MAIN);
  }

  public static Quantity quantity(ProcessParameter other, List<List<ProcessState>> chains) {
    Quantity any = Quantity.of(other.row(), chains, state -> state.unknowns().get(other), 0);
    boolean negligible =
        other.scale == ProcessParameter.Scale.SHARE && any.estimate().upper() < NEGLIGIBLE_SHARE;
    return negligible ? any : new Quantity(any.name(), any.values(), Quantity.SIZE_FOR_OTHERS);
  }

  /** The process with each unknown at its median. */
  public FittedProcess atMedians(List<List<ProcessState>> chains) {
    double[] theta = new double[family.parameters().size()];
    Arrays.setAll(theta, i -> parameter(i, chains).estimate().estimate());
    Unknowns medians = Unknowns.of(theta, other -> quantity(other, chains).estimate().estimate());
    return new FittedProcess(data, family.with(theta), medians.recruiters());
  }

  /**
   * Evidence = prior × likelihood / posterior, at any point. This takes the posterior's mean, and
   * its density there from a normal curve through the draws (Lewis and Raftery 1997).
   */
  public double logEvidence(
      List<List<ProcessState>> states, GaussianApproximation rough, long seed, Monitor monitor) {
    double unbounded = Double.POSITIVE_INFINITY;
    List<double[]> points =
        states.stream()
            .flatMap(List::stream)
            .map(state -> coordinates.point(state.unknowns(), unbounded))
            .toList();
    GaussianApproximation posterior = rough.refitted(points, 0);
    Unknowns mean = coordinates.unknowns(posterior.centre(), unbounded);
    MarginalLikelihood likelihood = new MarginalLikelihood(data, family, contacts, mean);
    return coordinates.logPrior(mean)
        + IntervalLikelihood.log(data, likelihood, RandomStream.EVIDENCE.of(seed, 0), monitor)
        - posterior.logPeak();
  }
}
