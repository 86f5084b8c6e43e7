package org.renderrds.result;

import java.util.List;
import java.util.Map;
import org.renderrds.core.Note;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** Notes as a table of {@code code}, {@code id} and {@code message}. */
public final class NoteTables {
  private NoteTables() {}

  public static Table withTextIds(List<Note> notes) {
    Column ids = Column.ofText("id", notes.stream().map(Note::id).toList());
    return Table.of(codes(notes), ids, messages(notes));
  }

  static Frame withRows(List<Note> notes, Map<String, Integer> rowOfId) {
    int[] rows = new int[notes.size()];
    for (int i = 0; i < rows.length; i++) {
      String id = notes.get(i).id();
      rows[i] = id == null ? Field.NOBODY : rowOfId.getOrDefault(id, Field.NOBODY);
    }
    return Frame.of(
        new Field.Values(codes(notes)),
        new Field.Respondents("id", rows),
        new Field.Values(messages(notes)));
  }

  private static Column codes(List<Note> notes) {
    return Column.ofText("code", notes.stream().map(Note::code).toList());
  }

  private static Column messages(List<Note> notes) {
    return Column.ofText("message", notes.stream().map(Note::message).toList());
  }
}
