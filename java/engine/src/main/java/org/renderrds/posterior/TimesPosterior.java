package org.renderrds.posterior;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.renderrds.core.Note;
import org.renderrds.core.Workers;
import org.renderrds.estimate.Estimate;
import org.renderrds.mcmc.Quantity;
import org.renderrds.posterior.graph.NetworkState;
import org.renderrds.posterior.parameters.ContactLosses;
import org.renderrds.posterior.parameters.Mode;
import org.renderrds.posterior.parameters.ParameterSampler;
import org.renderrds.posterior.parameters.ProcessParameter;
import org.renderrds.posterior.parameters.ProcessState;
import org.renderrds.posterior.parameters.TimesModel;
import org.renderrds.process.Fieldwork;
import org.renderrds.process.FittedProcess;
import org.renderrds.waiting.Families;
import org.renderrds.waiting.Family;

/**
 * The posterior once the times have had their say.
 *
 * @param networks from chain to chain
 * @param processes the one that goes with each of those; none if the times were not used
 * @param ofDistribution the rows of the waiting-time distribution's parameters
 * @param monitored all that the chains of the process sampled
 */
record TimesPosterior(
    List<NetworkState> networks,
    List<ProcessState> processes,
    List<Estimate> ofDistribution,
    Function<ProcessParameter, Stream<Estimate>> row,
    List<Quantity> monitored,
    Optional<FittedProcess> fitted,
    List<Note> warnings) {

  static TimesPosterior sample(Groundwork ground, PosteriorSettings settings, Workers workers) {
    Fieldwork data = ground.data();
    Family family = settings.family();
    double[] fixed = Families.someValues(family, settings.fixedParameters(), "parameters");
    if (!data.timed || (data.hasOneWait() && Arrays.stream(fixed).anyMatch(Double::isNaN))) {
      return without(ground, family, fixed);
    }
    ContactLosses contacts = ground.contacts(settings.run(), workers);
    LostShare lost = new LostShare(ground.states(), contacts);
    TimesModel model = new TimesModel(data, family, fixed, contacts, lost.prior());
    List<List<ProcessState>> chains =
        new ParameterSampler(
                model,
                Mode.find(model.newTarget(workers.monitor())),
                settings.run(),
                workers,
                done -> workers.monitor().report("waiting times", 0.15 + 0.55 * done))
            .run();
    List<ProcessState> drawn = chains.stream().flatMap(List::stream).toList();
    List<NetworkState> given = data.showsLosses() ? lost.given(drawn) : ground.states();
    // Independent draws of the network take the order of the process's chains. Chains keep theirs.
    int[] partner = lost.partners(drawn);
    NetworkState[] networks = new NetworkState[partner.length];
    ProcessState[] processes = new ProcessState[partner.length];
    for (int s = 0; s < partner.length; s++) {
      int place = ground.network().chained() ? partner[s] : s;
      networks[place] = given.get(partner[s]);
      processes[place] = drawn.get(s);
    }
    return new TimesPosterior(
        List.of(networks),
        List.of(processes),
        IntStream.range(0, fixed.length)
            .mapToObj(i -> model.parameter(i, chains).estimate())
            .toList(),
        parameter -> Stream.of(TimesModel.quantity(parameter, chains).estimate()),
        model.monitored(chains),
        Optional.of(model.atMedians(chains)),
        Doubts.aboutTimes(data, chains, lost.prior()));
  }

  /** Times that show no waits leave their rows in place, with no estimate. */
  private static TimesPosterior without(Groundwork ground, Family family, double[] fixed) {
    boolean timed = ground.data().timed;
    return new TimesPosterior(
        ground.states(),
        List.of(),
        IntStream.range(0, timed ? fixed.length : 0)
            .mapToObj(
                i -> new Estimate(family.parameters().get(i).name(), fixed[i], fixed[i], fixed[i]))
            .toList(),
        parameter ->
            timed
                ? Stream.of(new Estimate(parameter.row(), Double.NaN, Double.NaN, Double.NaN))
                : Stream.empty(),
        List.of(),
        Optional.empty(),
        Doubts.aboutUnusedTimes(ground.data()));
  }
}
