package org.renderrds.simulate;

import org.renderrds.core.Rng;

/** A site's diary. People get the first open day with room, and a group stays whole if it can. */
final class Appointments {
  private final Site site;
  private final int[] booked = new int[Reporting.MAX_DAYS + 1];

  Appointments(Site site) {
    this.site = site;
  }

  /** The time of the interview, for a group of at most the capacity who are ready at a time. */
  double book(double ready, int size, Rng rng) {
    int first = (int) Math.min(ready, booked.length);
    for (int day = first; day < booked.length; day++) {
      if (site.isOpen(day) && size <= site.capacity() - booked[day]) {
        booked[day] += size;
        return day == first ? ready : day + rng.nextDouble();
      }
    }
    return Double.POSITIVE_INFINITY;
  }
}
