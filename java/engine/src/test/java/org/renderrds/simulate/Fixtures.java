package org.renderrds.simulate;

import java.util.List;
import java.util.stream.IntStream;
import org.renderrds.core.Monitor;
import org.renderrds.core.Note;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

final class Fixtures {
  static final Network CLUSTERED = ClusteredNetwork.generate(2000, 8, 0.25, 1, new Monitor());

  private Fixtures() {}

  static Network complete(int size) {
    return Network.of(
        IntStream.range(0, size * size).map(i -> i / size).toArray(),
        IntStream.range(0, size * size).map(i -> i % size).toArray());
  }

  static Network ring(int size) {
    return Network.of(
        IntStream.range(0, size).toArray(),
        IntStream.range(0, size).map(i -> (i + 1) % size).toArray());
  }

  static Simulation run(Network network, SimulationSettings.Builder settings) {
    return Simulation.run(network, settings.build(), new Monitor());
  }

  static double[] numbers(Table table, String name) {
    Column column = table.column(name).orElseThrow();
    return IntStream.range(0, column.size()).mapToDouble(column::number).toArray();
  }

  static List<String> texts(Table table, String name) {
    Column column = table.column(name).orElseThrow();
    return IntStream.range(0, column.size()).mapToObj(column::text).toList();
  }

  static List<String> codes(List<Note> notes) {
    return notes.stream().map(Note::code).toList();
  }
}
