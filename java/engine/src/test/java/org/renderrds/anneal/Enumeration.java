package org.renderrds.anneal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.renderrds.core.Rng;
import org.renderrds.likelihood.DenseLikelihood;
import org.renderrds.likelihood.Likelihood;
import org.renderrds.likelihood.Studies;
import org.renderrds.prior.IndependentOdds;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;

/** Compatible graphs and their objective by brute force. A graph is its sorted inferred ties. */
record Enumeration(Study study, Knowledge knowledge) {
  /** Favours some ties and disfavours others. */
  static final IndependentOdds UNEVEN_PRIOR = (j, k) -> Math.sin(3 * j + 7 * k) - 0.3;

  static List<Integer> listed(Pairs pairs) {
    return IntStream.range(0, pairs.size())
        .mapToObj(i -> CompatibleGraph.pair(pairs.first(i), pairs.second(i)))
        .sorted()
        .toList();
  }

  static List<Integer> listed(int[] ties) {
    return Arrays.stream(ties).sorted().boxed().toList();
  }

  List<List<Integer>> graphs() {
    List<List<Integer>> graphs = new ArrayList<>(List.of(List.of()));
    for (int pair : candidates()) {
      graphs.addAll(graphs.stream().map(g -> with(g, pair)).filter(this::isCompatible).toList());
    }
    return graphs;
  }

  long nAdditions(List<Integer> ties) {
    return candidates().stream().filter(pair -> isCompatible(with(ties, pair))).count();
  }

  boolean isCompatible(List<Integer> ties) {
    Pairs hidden = hidden(ties);
    int[] count = new int[study.size()];
    for (int i = 0; i < hidden.size(); i++) {
      int j = hidden.first(i);
      int k = hidden.second(i);
      if (j == k
          || study.isRecruitment(j, k)
          || ++count[j] > study.freeDegree(j)
          || ++count[k] > study.freeDegree(k)) {
        return false;
      }
    }
    return listed(hidden).stream().distinct().count() == hidden.size()
        && listed(knowledge.nonTies()).stream().noneMatch(ties::contains);
  }

  double objective(
      DenseLikelihood dense, Likelihood form, IndependentOdds prior, List<Integer> ties) {
    return dense.value(form, hidden(ties))
        + ties.stream()
            .mapToDouble(t -> prior.logOdds(CompatibleGraph.first(t), CompatibleGraph.second(t)))
            .sum();
  }

  Pairs hidden(List<Integer> ties) {
    List<Integer> all = new ArrayList<>(ties);
    all.addAll(listed(knowledge.ties()));
    return CompatibleGraph.unpack(all.stream().mapToInt(Integer::intValue).toArray());
  }

  private List<Integer> candidates() {
    return listed(Studies.pairs(Studies.possibleTies(study)));
  }

  private static List<Integer> with(List<Integer> ties, int pair) {
    List<Integer> more = new ArrayList<>(ties);
    more.add(pair);
    return more;
  }

  /** Some known ties, and some known non-ties among the other pairs. */
  static Enumeration withRandomKnowledge(Study study, Rng rng) {
    Pairs ties = Studies.randomTies(study, 0.05, rng);
    List<int[]> nonTies =
        Studies.possibleTies(study).stream()
            .filter(pair -> !listed(ties).contains(CompatibleGraph.pair(pair[0], pair[1])))
            .filter(pair -> rng.nextInt(8) == 0)
            .toList();
    return new Enumeration(
        study, new Knowledge(OptionalDouble.empty(), List.of(), ties, Studies.pairs(nonTies)));
  }
}
