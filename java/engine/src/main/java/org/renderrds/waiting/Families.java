package org.renderrds.waiting;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.renderrds.core.InputException;

/** The waiting-time distributions by name, and the checks on values that users give for them. */
public final class Families {
  private static final List<Family> ALL =
      List.of(
          new GammaFamily(),
          new ExponentialFamily(),
          new WeibullFamily(),
          new LognormalFamily(),
          new PowerLawFamily());

  private Families() {}

  public static List<Family> all() {
    return ALL;
  }

  public static Family named(String name) {
    for (Family family : ALL) {
      if (family.name().equals(name)) {
        return family;
      }
    }
    throw new InputException(
        "There is no distribution \""
            + name
            + "\". Set distribution to one of: "
            + String.join(", ", ALL.stream().map(Family::name).toList())
            + ".");
  }

  /**
   * Checks values given for some of a family's parameters.
   *
   * @param option the option that the values came from, for messages
   * @return the values in the family's order, with NaN for each that was not given
   */
  public static double[] someValues(Family family, Map<String, Double> given, String option) {
    List<String> names = names(family);
    double[] values = new double[names.size()];
    Arrays.fill(values, Double.NaN);
    for (Map.Entry<String, Double> entry : new TreeMap<>(given).entrySet()) {
      int index = names.indexOf(entry.getKey());
      if (index < 0) {
        throw new InputException(
            option + " names \"" + entry.getKey() + "\", but " + describe(family) + ".");
      }
      values[index] = checked(family, index, entry.getValue(), option);
    }
    return values;
  }

  /** As {@link #someValues}, but every parameter must be given. */
  public static double[] allValues(Family family, Map<String, Double> given, String option) {
    double[] values = someValues(family, given, option);
    for (String name : names(family)) {
      if (!given.containsKey(name)) {
        throw new InputException(
            option + " needs a value for \"" + name + "\": " + describe(family) + ".");
      }
    }
    return values;
  }

  private static double checked(Family family, int index, double value, String option) {
    Family.Parameter parameter = family.parameters().get(index);
    double bound = parameter.lowerBound();
    if (Double.isFinite(value) && value > bound) {
      return value;
    }
    throw new InputException(
        option
            + " gives "
            + parameter.name()
            + " = "
            + value
            + ", but the "
            + family.name()
            + " distribution needs a finite number"
            + (Double.isInfinite(bound) ? "." : " above " + (long) bound + "."));
  }

  private static String describe(Family family) {
    return "the " + family.name() + " distribution takes " + String.join(" and ", names(family));
  }

  private static List<String> names(Family family) {
    return family.parameters().stream().map(Family.Parameter::name).toList();
  }
}
