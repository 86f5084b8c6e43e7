package org.renderrds.posterior.graph;

import java.util.List;
import org.renderrds.prior.GraphPrior;
import org.renderrds.process.Fieldwork;

/** All that the graph chains share. Immutable. */
public record GraphModel(
    Fieldwork data, GraphPrior prior, TieProposal proposal, List<Evidence> evidence) {}
