package org.renderrds.read;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.renderrds.core.InputException;
import org.renderrds.read.cells.Numbers;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Problems;
import org.renderrds.read.notes.Words;
import org.renderrds.study.SizeRange;
import org.renderrds.table.Cells;
import org.renderrds.table.Table;

/** A population's size as the user or the table states it: a rough number, a range, or nothing. */
record StatedSize(OptionalDouble size, Optional<SizeRange> range) {
  private static final StatedSize NONE = new StatedSize(OptionalDouble.empty(), Optional.empty());

  /** Far above any population, and so still room for a size that means "as good as infinite". */
  private static final double LARGEST = 1e15;

  /** From one number, or the two ends of a 95% range. */
  static StatedSize given(List<Double> numbers, int nRespondents) {
    for (double size : numbers) {
      if (!(size >= nRespondents && Double.isFinite(size))) {
        throw new InputException(
            "population_size must be a finite number of at least the "
                + Words.count(nRespondents, "respondent")
                + ", not "
                + Cells.text(size)
                + (numbers.size() > 1 ? ". That goes for both ends of a range." : "."));
      }
    }
    if (numbers.stream().anyMatch(size -> size > LARGEST)) {
      throw new InputException(
          "population_size is far beyond the number of people on Earth. Give a rough size, or the"
              + " range that you think holds it 19 times in 20.");
    }
    double low = numbers.get(0);
    double high = numbers.get(numbers.size() - 1);
    if (low > high) {
      throw new InputException("A range for population_size must give its lower end first.");
    }
    return of(low, low == high ? low : Math.sqrt(low) * Math.sqrt(high), high);
  }

  /** From the attributes of an rds.data.frame. */
  static StatedSize ofTable(Table table, int nRespondents, Problems problems) {
    double low = attribute(table, "low");
    double high = attribute(table, "high");
    double middle = attribute(table, "mid");
    middle = Double.isNaN(middle) ? Math.sqrt(low * high) : middle;
    if (middle < nRespondents) {
      problems.add(
          NoteCode.POPULATION_SIZE_IGNORED,
          "The table's attributes give a population of "
              + Cells.text(middle)
              + ", which is below the sample's size, and was not used. Pass population_size.");
    }
    return middle >= nRespondents && middle <= LARGEST ? of(low, middle, high) : NONE;
  }

  /** A range must hold its middle. */
  private static StatedSize of(double low, double middle, double high) {
    boolean isRange = 0 < low && low < middle && middle < high && high <= LARGEST;
    return new StatedSize(
        OptionalDouble.of(middle),
        isRange ? Optional.of(new SizeRange(low, middle, high)) : Optional.empty());
  }

  private static double attribute(Table table, String end) {
    return Numbers.parse(table.attributes().getOrDefault("population.size." + end, "").strip());
  }
}
