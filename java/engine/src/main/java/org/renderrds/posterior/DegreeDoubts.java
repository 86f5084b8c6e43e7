package org.renderrds.posterior;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.renderrds.core.Note;
import org.renderrds.estimate.Remark;
import org.renderrds.estimate.ScoredPairs;
import org.renderrds.study.Study;

/** The reported degrees that a fit did not believe. */
record DegreeDoubts(List<Remark> remarks, List<Note> warnings) {
  /** A pair so likely counts as shown by the hashes. */
  private static final double SURE = 0.9;

  /** Understated degrees draw a warning from this share of respondents on. */
  private static final double MANY = 0.01;

  /** {@code free} is what the reported degrees leave for ties to be inferred. */
  static DegreeDoubts of(
      Study reported, Study plausible, int[] free, ScoredPairs pairs, boolean hashes) {
    int[] sure = new int[free.length];
    for (int i = 0; hashes && i < pairs.pairs().size() && pairs.probability()[i] >= SURE; i++) {
      sure[pairs.pairs().first(i)]++;
      sure[pairs.pairs().second(i)]++;
    }
    List<Remark> wild = new ArrayList<>();
    List<Remark> low = new ArrayList<>();
    for (int j = 0; j < free.length; j++) {
      String degree = "The degree of " + reported.degree(j);
      if (4L * plausible.degree(j) < reported.degree(j)) {
        String message =
            " is far above the study's others. The fit took it for about "
                + plausible.degree(j)
                + ". Check it.";
        wild.add(new Remark("degree_wild", j, degree + message));
      }
      if (sure[j] > free[j]) {
        String message = " is too low for the " + sure[j] + " hidden ties that the hashes show.";
        low.add(new Remark("degree_below_hashes", j, degree + message));
      }
    }
    List<Note> warnings = new ArrayList<>();
    if (!wild.isEmpty()) {
      warnings.add(
          Note.aboutStudy(
              "degrees_wild",
              "The fit discounted "
                  + (wild.size() == 1 ? "one degree that is" : wild.size() + " degrees that are")
                  + " far above the others. The notes say whose. Check each, and pass a code for"
                  + " missing in na_values."));
    }
    if (low.size() > MANY * free.length) {
      warnings.add(
          Note.aboutStudy(
              "degrees_understated",
              "The hashes show more ties than "
                  + low.size()
                  + " of the degrees can hold. The estimates allow for that, but edges stays within"
                  + " the degrees, and so leaves some likely ties out. Take those from pairs."));
    }
    return new DegreeDoubts(Stream.concat(wild.stream(), low.stream()).toList(), warnings);
  }
}
