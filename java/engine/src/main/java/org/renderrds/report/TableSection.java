package org.renderrds.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.renderrds.result.CellText;
import org.renderrds.result.Result;
import org.renderrds.table.Column;

/** How the table was read. */
record TableSection(Result fit, Notes notes, Set<Finding> onPage) {
  private static final List<Map.Entry<String, String>> ROLES =
      List.of(
          Map.entry("sheet", "Sheet"),
          Map.entry("id", "Respondent's id"),
          Map.entry("recruiter", "Recruiter"),
          Map.entry("redeemed", "Coupon redeemed"),
          Map.entry("issued", "Coupons issued"),
          Map.entry("degree", "Network size"),
          Map.entry("time", "Time of the interview"),
          Map.entry("contacts_enrolled", "Contacts enrolled"),
          Map.entry("own_hash", "Own hash"),
          Map.entry("contact_hashes", "Contacts' hashes"),
          Map.entry("covariates", "Covariates"));

  String html() {
    Settings settings = new Settings(fit);
    String found =
        "The table has "
            + CellText.count(fit.ids().size(), "respondent")
            + "."
            + (settings.has("each_had") ? " Each had " + settings.text("each_had") + "." : "")
            + (fit.hasTimes() ? "" : " No times were used.")
            + (notes.needALook() ? "" : " It needed no repair, and raised no doubt.");
    return Html.paragraph(found)
        + notes.html(notes.aboutTable(), onPage)
        + (notes.needALook()
            ? Html.aside(
                "Each case is listed under its code in the fit's notes, which the shell writes as"
                    + " notes.csv. After a correction, fit again.")
            : "")
        + columns(settings);
  }

  private static String columns(Settings settings) {
    Map<String, String> used = new LinkedHashMap<>();
    for (Map.Entry<String, String> role : ROLES) {
      if (!settings.names(role.getKey()).isEmpty()) {
        used.put(role.getValue(), settings.text(role.getKey()));
      }
    }
    return Html.table(
            List.of(
                Column.ofText("role", new ArrayList<>(used.keySet())),
                Column.ofText("read from", new ArrayList<>(used.values()))))
        + (settings.has("degree")
            ? ""
            : Html.paragraph(
                "This fit is from an earlier RENDER, which did not record the columns that it detected."));
  }
}
