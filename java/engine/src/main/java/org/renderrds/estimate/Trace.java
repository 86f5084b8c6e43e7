package org.renderrds.estimate;

import java.util.List;

/** Values as {@code values[quantity][chain][iteration]}. Annealing has one chain. */
@SuppressWarnings("ArrayRecordComponent") // handed over once, and never compared
public record Trace(List<String> quantities, double[][][] values) {}
