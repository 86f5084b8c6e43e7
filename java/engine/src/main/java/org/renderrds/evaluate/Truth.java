package org.renderrds.evaluate;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.renderrds.core.InputException;
import org.renderrds.core.Note;
import org.renderrds.read.columns.EdgeList;
import org.renderrds.table.Table;

/**
 * The true ties among a fit's respondents. Recruitments and known ties are true, listed or not.
 *
 * @param hiddenTies the keys of the true ties that the fit was not given
 */
record Truth(Set<Long> hiddenTies, List<Note> notes) {
  static Truth of(Table trueEdges, Prediction fit) {
    EdgeList ends = new EdgeList(trueEdges, "true_edges");
    Set<Long> hiddenTies = new HashSet<>();
    int outside = 0;
    for (int row = 0; row < trueEdges.nRows(); row++) {
      int j = fit.respondent(ends.from(row));
      int k = fit.respondent(ends.to(row));
      if (j < 0 || k < 0) {
        outside++;
      } else if (j != k && !fit.isGiven(fit.key(j, k))) {
        hiddenTies.add(fit.key(j, k));
      }
    }
    if (outside > 0 && outside == trueEdges.nRows()) {
      throw new InputException(
          "No row of true_edges joins two respondents; the first joins \""
              + ends.from(0)
              + "\" and \""
              + ends.to(0)
              + "\". Use the ids of the study's table.");
    }
    List<Note> notes = new ArrayList<>();
    if (outside > 0) {
      String message =
          outside
              + " of the "
              + trueEdges.nRows()
              + " rows of true_edges name someone who is no respondent, and were left out.";
      notes.add(Note.aboutStudy("ties_outside_sample", message));
    }
    if (hiddenTies.isEmpty()) {
      String message =
          "true_edges holds no hidden tie, so recall and average precision are undefined.";
      notes.add(Note.aboutStudy("no_hidden_ties", message));
    }
    return new Truth(hiddenTies, List.copyOf(notes));
  }
}
