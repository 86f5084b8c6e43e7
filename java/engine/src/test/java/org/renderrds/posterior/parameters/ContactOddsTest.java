package org.renderrds.posterior.parameters;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.renderrds.posterior.Tiny;
import org.renderrds.process.Fieldwork;
import org.renderrds.study.Knowledge;

class ContactOddsTest {
  /**
   * Respondent 1 enters at 0.4 with three contacts, recruits 4 at 1.7, and holds a coupon to the
   * end at 2.9. Respondent 0 has spent theirs by 0.9.
   */
  @Test
  void theOddsAreThoseOfAHandCount() {
    Fieldwork data = new Fieldwork(Tiny.study(), Knowledge.NONE);
    ContactOdds odds =
        new ContactOdds(data, List.of(Tiny.pairs(1, 2, 0, 6), Tiny.pairs(1, 5)), false);
    assertEquals(0, odds.before[1]);
    assertEquals(1 / 2.0, odds.during[1], 1e-12);
    assertEquals(0.5 / 2, odds.duringWait[4], 1e-12);
    assertEquals(0.5 / 3.5, odds.after[0], 1e-12);
    assertEquals(0.5 / 1.5, odds.before[2], 1e-12);
    // Two entries need no approximation: they are the two points.
    assertEquals(0.5 / 2.5, odds.sooner[1], 1e-6);
    assertEquals(1.8 / 2.5, odds.later[1], 1e-6);
    assertEquals(0.5, odds.shareSooner[1], 1e-6);
  }
}
