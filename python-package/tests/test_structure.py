import igraph
import numpy as np
import pytest

import render

pytestmark = pytest.mark.filterwarnings("ignore:The chains have not converged")


def by_igraph(graph):
    seed = graph.vs["seed"]
    return {
        "ties_per_respondent": np.mean(graph.degree()),
        "density": graph.density(),
        "transitivity": graph.transitivity_undirected(),
        "mean_clustering": graph.transitivity_avglocal_undirected(),
        "mean_path_length": graph.average_path_length(),
        "largest_component": max(graph.connected_components().sizes()),
        "largest_core": max(graph.coreness()),
        "degree_assortativity": graph.assortativity_degree(),
        "share_between_trees": np.mean([seed[a] != seed[b] for a, b in graph.get_edgelist()]),
    }


@pytest.mark.parametrize(("n", "path_tolerance"), [(150, 1e-9), (1100, 0.02)])
def test_the_statistics_are_those_of_igraph(quick, n, path_tolerance):
    table = render.simulate(n=n, seeds=7, seed=1).table.sample(frac=1, random_state=1)
    fit = quick(table, time=False)
    ours, theirs = fit.structure(), fit.statistic(by_igraph)
    recruitments = fit.draws()[0]
    recruitments.delete_edges(type="hidden")
    theirs["tree"] = by_igraph(recruitments).values()
    assert list(ours["statistic"]) == list(theirs["statistic"])
    for column in ("estimate", "lower", "upper", "tree"):
        for name, own, other in zip(ours["statistic"], ours[column], theirs[column], strict=True):
            tolerance = path_tolerance if name == "mean_path_length" else 1e-9
            assert own == pytest.approx(other, rel=tolerance), (name, column)


def test_a_prior_with_no_clustering_invents_no_triangles(quick):
    study = render.simulate(n=300, population_size=1500, clustering=0, seed=1)
    truth = igraph.Graph.DataFrame(study.edges, directed=False, use_vids=False)
    # A single size allows for half as many people, who would have more triangles by chance.
    fit = quick(study.table, prior="configuration", population_size=(1400, 1600), draws=100)
    with pytest.warns(render.RenderWarning, match="no clustering"):
        found = fit.structure().set_index("statistic").loc["transitivity", "estimate"]
    # By chance alone it is (E[d²] - E[d])² / (n E[d]³): Newman 2003. The fit's Monte Carlo error
    # is 1.4%, and it knows the number of ties to about a fifth. The default prior gives 0.2.
    degree = np.array(truth.degree())
    by_chance = np.mean(degree**2 - degree) ** 2 / (len(degree) * degree.mean() ** 3)
    assert found == pytest.approx(by_chance, rel=0.25)


def test_a_fit_without_draws_is_refused(quick, table):
    with pytest.raises(render.InputError, match="no draws"):
        quick(table, draws=0).structure()
