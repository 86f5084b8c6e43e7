package org.renderrds.read.cells;

import java.time.LocalDate;
import java.time.chrono.HijrahDate;
import java.util.Locale;

/** The calendars in which surveys are dated. */
public enum CalendarSystem {
  GREGORIAN("Gregorian"),
  SOLAR_HIJRI("Solar Hijri"),
  LUNAR_HIJRI("lunar Hijri"),
  THAI("Thai Buddhist"),
  NEPALI("Nepali (Bikram Sambat)"),
  ETHIOPIAN("Ethiopian");

  private static final long SOLAR_HIJRI_EPOCH = LocalDate.of(622, 3, 21).toEpochDay();
  private static final long ETHIOPIAN_EPOCH = LocalDate.of(8, 8, 27).toEpochDay();
  private static final int THAI_LEAD = 543;

  /** Nepali months begin as the sun enters a sign, so at fixed places in the sidereal year. */
  private static final double SIDEREAL_YEAR = 365.258756;

  /** In days from 14 April 2023, for the year 2080. They give every month of 2050 to 2082. */
  private static final double[] NEPALI_MONTHS = {
    0.71, 31.68, 63.09, 94.49, 126.19, 157.23, 187.68, 217.57, 247.05, 276.64, 305.79, 335.61
  };

  public final String label;

  CalendarSystem(String label) {
    this.label = label;
  }

  /** Its name in date_format. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Days since 1970-01-01; NaN for a day that this calendar lacks. */
  double day(int year, int month, int day) {
    if (year < 1 || month < 1 || month > (this == ETHIOPIAN ? 13 : 12) || day < 1) {
      return Double.NaN;
    }
    double found = monthStart(year, month) + day - 1;
    boolean isLast = month == (this == ETHIOPIAN ? 13 : 12);
    return found < (isLast ? monthStart(year + 1, 1) : monthStart(year, month + 1))
        ? found
        : Double.NaN;
  }

  private double monthStart(int year, int month) {
    return switch (this) {
      case GREGORIAN -> (double) LocalDate.of(year, month, 1).toEpochDay();
      case THAI -> (double) LocalDate.of(year - THAI_LEAD, month, 1).toEpochDay();
      // Eight years in 33 are leap years. Six months of 31 days come before those of 30.
      case SOLAR_HIJRI ->
          (double) (SOLAR_HIJRI_EPOCH + 365L * (year - 1) + (8 * year + 21) / 33)
              + 30 * (month - 1)
              + Math.min(month - 1, 6);
      // Java has the months of the Umm al-Qura calendar for these years.
      case LUNAR_HIJRI ->
          year < 1300 || year > 1600
              ? Double.NaN
              : (double) HijrahDate.of(year, month, 1).toEpochDay();
      case NEPALI ->
          (double) LocalDate.of(2023, 4, 14).toEpochDay()
              + Math.floor(NEPALI_MONTHS[month - 1] + (year - 2080) * SIDEREAL_YEAR);
      case ETHIOPIAN ->
          (double) (ETHIOPIAN_EPOCH + 365L * (year - 1) + year / 4) + 30 * (month - 1);
    };
  }
}
