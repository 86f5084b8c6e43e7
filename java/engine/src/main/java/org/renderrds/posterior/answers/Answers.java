package org.renderrds.posterior.answers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.renderrds.posterior.graph.ClosedPairs;
import org.renderrds.prior.NetworkPrior;

/** The evidence on one study's ties, beside its prior. Immutable. */
record Answers(
    NetworkPrior prior,
    ClosedPairs closed,
    KnownPairs known,
    @Nullable Matches matches,
    SharedOutsiders outsiders,
    @Nullable Enrolled enrolled) {

  /** The layer of {@link SharedOutsiders} follows the prior's. */
  static final int OUTSIDER_LAYER = NetworkPrior.LAYERS;

  static final int LAYERS = OUTSIDER_LAYER + 1;

  /** Whether the pair j &lt; k is a recruitment or a known tie. */
  boolean isSureTie(int j, int k) {
    return prior.study().recruiter(k) == j || (closed.holds(j, k) && known.holdsTie(j, k));
  }

  /** Those that this study's evidence has. */
  List<AnswerParameter> parameters() {
    List<AnswerParameter> used = new ArrayList<>();
    if (matches != null) {
      Collections.addAll(
          used,
          AnswerParameter.RECALL,
          AnswerParameter.RECRUITER_FIRST,
          AnswerParameter.RECRUITS_FIRST,
          AnswerParameter.SHORT_IS_WHOLE);
    }
    if (outsiders.pairs.size() > 0) {
      used.add(AnswerParameter.THROUGH_OUTSIDER);
    }
    if (enrolled != null) {
      Collections.addAll(used, AnswerParameter.AWARENESS, AnswerParameter.UNRELATED);
    }
    if (known.ties.size() > 0) {
      used.add(AnswerParameter.KNOWN_SHARE);
    }
    return used;
  }
}
