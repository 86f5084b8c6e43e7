package org.renderrds.simulate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.renderrds.simulate.Fixtures.codes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

class NetworkTest {
  /** A triangle with a tail has five paths of two ties, three of them closed. */
  @Test
  void keepsTheLargestComponentWithoutLoopsOrRepeats() {
    Network network =
        Network.of(
            Table.of(
                Column.ofText("weight", List.of("1", "1", "1", "1", "1", "1", "1")),
                Column.ofText("to", List.of("x", "b", "c", "a", "d", "a", "d")),
                Column.ofText("from", List.of("y", "a", "b", "c", "c", " b", "d"))));
    assertEquals(List.of("a:b,c", "b:a,c", "c:a,b,d", "d:c"), describe(network));
    assertEquals(2, network.meanDegree());
    assertEquals(0.6, network.transitivity(), 1e-15);
    assertEquals(List.of("largest_component"), codes(network.notes()));
    assertTrue(network.notes().get(0).message().contains("4 of its 6"));
  }

  @Test
  void rowOrderAndColumnTypeChangeNothing(@TempDir Path folder) throws IOException {
    List<String> expected = describe(Network.of(new int[] {2, 10, 9}, new int[] {10, 9, 1}));
    Table mixed =
        Table.of(
            Column.ofNumbers("a", Column.Type.NUMBER, new double[] {1, 10, 10}),
            Column.ofText("b", List.of("9", "2", "9")));
    assertEquals(expected, describe(Network.of(mixed)));
    for (String header : List.of("", "from\tto\n")) {
      Path file = Files.writeString(folder.resolve("ties.tsv"), header + "9\t1\n2\t10\n10\t9\n");
      assertEquals(expected, describe(Network.read(file)));
      assertEquals(10, Network.read(file).labelColumn("node", new int[] {3}).number(0));
    }
  }

  @Test
  void refusesTablesThatHoldNoNetwork() {
    Column ids = Column.ofText("from", List.of("a", "b"));
    assertThrows(InputException.class, () -> Network.of(Table.of(ids)));
    assertThrows(InputException.class, () -> Network.of(Table.of(ids, ids.renamed("to"))));
    Table gap = Table.of(ids, Column.ofText("to", Arrays.asList("b", null)));
    String message = assertThrows(InputException.class, () -> Network.of(gap)).getMessage();
    assertTrue(message.contains("row 2") && message.contains("\"to\""), message);
  }

  @ParameterizedTest
  @CsvSource({"2000,8,0", "2000,8,0.1", "2000,8,0.25", "2000,8,0.5", "500,4,0.3", "1000,30,0.4"})
  void builtInNetworkIsAsAskedFor(int size, double meanDegree, double clustering) {
    Network network = ClusteredNetwork.generate(size, meanDegree, clustering, 3, new Monitor());
    assertEquals(size, network.size());
    assertEquals(meanDegree, network.meanDegree());
    assertEquals(clustering, network.transitivity(), ClusteredNetwork.TOLERANCE);
    assertEquals(List.of(), network.notes());
  }

  @Test
  void builtInNetworkIsConnectedWithSkewedDegrees() {
    Network network = Fixtures.CLUSTERED;
    var everyone = SimulationSettings.builder(1).n(network.size()).seeds(1).coupons(network.size());
    assertEquals(network.size(), Fixtures.run(network, everyone).study().size());
    int[] degrees = IntStream.range(0, network.size()).map(network::degree).sorted().toArray();
    assertTrue(degrees[degrees.length / 2] < network.meanDegree());
    assertTrue(degrees[degrees.length - 1] > 5 * network.meanDegree());
  }

  @ParameterizedTest
  @CsvSource({"500,2,0.5", "500,8,0.99", "40,20,0"})
  void saysSoWhenClusteringIsOutOfReach(int size, double meanDegree, double clustering) {
    Network network = ClusteredNetwork.generate(size, meanDegree, clustering, 3, new Monitor());
    Simulation simulation = Fixtures.run(network, SimulationSettings.builder(1).n(5));
    assertEquals(List.of("clustering_not_reached"), codes(simulation.warnings()));
    assertEquals(meanDegree, network.meanDegree());
  }

  @ParameterizedTest
  @CsvSource({
    "5,2,0.1,population_size",
    "100,1,0.1,mean_degree",
    "100,NaN,0.1,mean_degree",
    "100,60,0.1,mean_degree",
    "2000000000,8,0.1,population_size",
    "100,8,1,clustering",
    "100,8,NaN,clustering"
  })
  void refusesImpossibleNetworks(int size, double meanDegree, double clustering, String option) {
    InputException error =
        assertThrows(
            InputException.class,
            () -> ClusteredNetwork.generate(size, meanDegree, clustering, 1, new Monitor()));
    assertTrue(error.getMessage().contains(option), error.getMessage());
  }

  private static List<String> describe(Network network) {
    return IntStream.range(0, network.size())
        .mapToObj(node -> network.label(node) + ":" + String.join(",", neighbours(network, node)))
        .toList();
  }

  private static List<String> neighbours(Network network, int node) {
    return IntStream.range(0, network.degree(node))
        .mapToObj(i -> network.label(network.neighbour(node, i)))
        .toList();
  }
}
