package org.renderrds.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** A table of a result, whose respondents are still row numbers. */
public record Frame(List<Field> fields) {
  public Frame {
    fields = List.copyOf(fields);
    for (Field field : fields) {
      if (field.size() != fields.get(0).size()) {
        throw new IllegalArgumentException("column " + field.name() + " has another length");
      }
    }
  }

  public static Frame of(Field... fields) {
    return new Frame(List.of(fields));
  }

  public static Frame of(Table table) {
    List<Field> fields = new ArrayList<>();
    for (Column column : table.columns()) {
      fields.add(new Field.Values(column));
    }
    return new Frame(fields);
  }

  public int nRows() {
    return fields.isEmpty() ? 0 : fields.get(0).size();
  }

  public Column values(String name) {
    return field(name, Field.Values.class).column();
  }

  public int[] counts(String name) {
    return field(name, Field.Counts.class).cells();
  }

  public int[] respondents(String name) {
    return field(name, Field.Respondents.class).cells();
  }

  /** The table with ids in place of row numbers. */
  public Table resolve(Column ids) {
    return new Table(fields.stream().map(field -> field.resolve(ids)).toList(), Map.of());
  }

  private <T extends Field> T field(String name, Class<T> kind) {
    for (Field field : fields) {
      if (field.name().equals(name) && kind.isInstance(field)) {
        return kind.cast(field);
      }
    }
    throw new IllegalArgumentException("column " + name + " is missing or has another type");
  }
}
