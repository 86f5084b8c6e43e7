package org.renderrds.forecast;

import org.renderrds.process.Recruiters;
import org.renderrds.waiting.HazardTable;
import org.renderrds.waiting.InverseTable;

/**
 * One draw of all that the team does not control. Every plan is run in the same futures. For one
 * thread.
 *
 * @param hazard for the waits so far
 * @param waits for those to come
 * @param places the interviews that the site could do on each day, where no plan says otherwise
 * @param couponLife in days; infinite if coupons do not expire
 * @param outsiders the people within reach who have not enrolled yet
 * @param seed of the people's own random numbers
 */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
record Future(
    Recruiters recruiters,
    HazardTable hazard,
    InverseTable waits,
    FutureClock clock,
    double[] places,
    double couponLife,
    double outsiders,
    long seed) {
  /** However long a forecast is, so that its first days do not depend on its length. */
  static final int DAYS = Forecast.MOST_DAYS + 90;
}
