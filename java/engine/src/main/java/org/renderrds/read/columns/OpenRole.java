package org.renderrds.read.columns;

import java.util.List;
import org.renderrds.table.Column;

/**
 * A role for which no column could be chosen.
 *
 * @param problem sentences that say why, and which option settles it
 * @param likeliest the columns that could serve, best first
 */
public record OpenRole(Role role, String problem, List<Column> likeliest) {}
