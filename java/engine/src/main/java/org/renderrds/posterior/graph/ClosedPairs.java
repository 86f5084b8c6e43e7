package org.renderrds.posterior.graph;

import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;

/** The pairs on which there is nothing to infer: recruitments, and known pairs. Immutable. */
public final class ClosedPairs {
  private final Study study;
  private final LongSet known;
  private final boolean anyKnown;
  private final long nOpen;
  private final Pairs sureTies;

  public ClosedPairs(Study study, Knowledge knowledge) {
    this.study = study;
    int nKnown = knowledge.ties().size() + knowledge.nonTies().size();
    known = new LongSet(nKnown);
    anyKnown = nKnown > 0;
    sureTies = study.recruitments().and(knowledge.ties());
    known.addAll(knowledge.ties());
    known.addAll(knowledge.nonTies());
    nOpen = study.size() * (study.size() - 1L) / 2 - study.nRecruitments() - nKnown;
  }

  /** For j &lt; k. */
  public boolean holds(int j, int k) {
    return study.recruiter(k) == j || (anyKnown && known.contains(LongSet.key(j, k)));
  }

  /** The recruitments and the known ties. */
  Pairs sureTies() {
    return sureTies;
  }

  long nOpen() {
    return nOpen;
  }
}
