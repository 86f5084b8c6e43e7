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
    @Nullable Enrolled enrolled) {

  /** Whether the pair j &lt; k is a recruitment or a known tie. */
  boolean isSureTie(int j, int k) {
    return prior.study().recruiter(k) == j || known.holdsTie(j, k);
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
    if (enrolled != null) {
      Collections.addAll(used, AnswerParameter.AWARENESS, AnswerParameter.UNRELATED);
    }
    if (known.ties.size() > 0) {
      used.add(AnswerParameter.KNOWN_SHARE);
    }
    return used;
  }
}
