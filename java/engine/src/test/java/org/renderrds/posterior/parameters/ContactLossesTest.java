package org.renderrds.posterior.parameters;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.renderrds.posterior.Tiny;
import org.renderrds.process.Fieldwork;
import org.renderrds.study.Knowledge;

class ContactLossesTest {
  /**
   * Respondent 1 enters at 0.4 with three contacts, recruits 4 at 1.7, and holds a coupon to the
   * end at 2.9. Respondent 0 has spent theirs by 0.9.
   */
  @Test
  void theSharesAreThoseOfAHandCount() {
    Fieldwork data = new Fieldwork(Tiny.study(), Knowledge.NONE);
    ContactLosses losses =
        ContactLosses.count(data, List.of(Tiny.pairs(1, 2, 0, 6), Tiny.pairs(1, 5)), false);
    assertEquals(0, losses.before[1]);
    assertEquals(1 / 3.0, losses.during[1], 1e-12);
    assertEquals(0.5 / 3, losses.duringWait[4], 1e-12);
    assertEquals(0, losses.during[0]);
    assertEquals(0.5 / 2, losses.before[2], 1e-12);
    assertArrayEquals(new double[] {0.2, 0.2, 0.72, 0.72}, losses.place[1], 1e-12);
  }

  @Test
  void graphsWithNoTiesLoseNobody() {
    Fieldwork data = new Fieldwork(Tiny.study(), Knowledge.NONE);
    ContactLosses losses = ContactLosses.count(data, List.of(Tiny.pairs()), true);
    for (ContactLosses.Frailty frailty : losses.frailties(2, 0.5)) {
      assertEquals(0, frailty.before() * losses.before[3] + frailty.during() * losses.during[3]);
    }
  }
}
