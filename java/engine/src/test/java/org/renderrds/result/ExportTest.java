package org.renderrds.result;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.renderrds.Samples;
import org.renderrds.core.InputException;
import org.renderrds.table.Column;
import org.renderrds.table.Table;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

class ExportTest {
  @TempDir Path folder;

  @Test
  void textCannotRunAsAFormulaAndNumbersStayNumbers() throws IOException {
    Path path = folder.resolve("table.csv");
    List<String> texts = Arrays.asList("=1+1", "+551", "-2+3", "@x", " =1", "-12", "a,\"b\"", null);
    CsvFile.write(
        Table.of(
            Samples.numbers("x", -1, -0.5, 1e-7, 2, 3, 4, 5, Double.NaN),
            Column.ofText("=head", texts)),
        path);
    assertEquals(
        List.of(
            "x,'=head",
            "-1,'=1+1",
            "-0.5,'+551",
            "1.0E-7,'-2+3",
            "2,'@x",
            "3,' =1",
            "4,-12",
            "5,\"a,\"\"b\"\"\"",
            "\"\","),
        Files.readAllLines(path));
  }

  @Test
  void datesAreIso() {
    double[] cells = {86_400 + 3_661.1};
    assertEquals(
        "1970-01-02T01:01:01.1", CellText.of(Column.ofNumbers("", Column.Type.DATETIME, cells), 0));
    assertEquals(
        "1969-12-31", CellText.of(Column.ofNumbers("", Column.Type.DATE, new double[] {-1}), 0));
  }

  @Test
  void graphMlKeepsAnyText() throws Exception {
    String awkward = "<a href=\"x\">&\r\n😀";
    Column column = Column.ofText(awkward, Collections.nCopies(8, awkward + "\u0001"));
    Result result = Samples.fit(Samples.study(column), Map.of());
    Path path = folder.resolve("network.graphml");
    GraphMlFile.write(result, path);

    Document xml = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(path.toFile());
    assertEquals(8, xml.getElementsByTagName("node").getLength());
    assertEquals(result.frame("edges").nRows(), xml.getElementsByTagName("edge").getLength());
    assertEquals(awkward, element(xml, "key", 7).getAttribute("attr.name"));
    assertEquals(awkward + "\uFFFD", element(xml, "node", 0).getLastChild().getTextContent());
    assertEquals("n2", element(xml, "edge", 0).getAttribute("source"));
    assertEquals("1", element(xml, "node", 2).getFirstChild().getTextContent());
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNoDraft() throws IOException {
    Path path = Files.writeString(folder.resolve("fit.json"), "old");
    InputException error =
        assertThrows(
            InputException.class,
            () ->
                AtomicFile.write(
                    path,
                    out -> {
                      out.append("new").flush();
                      throw new IOException("No space left on device");
                    }));
    assertTrue(error.getMessage().contains("No space left"));
    assertEquals("old", Files.readString(path));
    assertArrayEquals(new String[] {"fit.json"}, folder.toFile().list());
  }

  @Test
  void refusesAFolderAndAMissingFolder() {
    for (Path path : List.of(folder, folder.resolve("missing/fit.json"))) {
      InputException error =
          assertThrows(InputException.class, () -> AtomicFile.write(path, out -> {}));
      assertTrue(error.getMessage().contains("folder"), error.getMessage());
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aReplacedFileStaysPrivateAndALinkStaysALink() throws IOException {
    Path path = Files.writeString(folder.resolve("fit.json"), "old");
    Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rw-------"));
    AtomicFile.write(
        Files.createSymbolicLink(folder.resolve("link"), path), out -> out.write("new"));
    assertEquals("new", Files.readString(path));
    assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(path)));
  }

  private static Element element(Document xml, String tag, int index) {
    return (Element) xml.getElementsByTagName(tag).item(index);
  }
}
