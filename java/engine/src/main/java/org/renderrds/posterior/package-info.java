/**
 * The default method. Given the recruitment forest and the reported degrees, its density is
 *
 * <pre>
 *   p(η) · p(z | η) · p(u | η) · p(A | z, u, η) · p(answers | A, u, φ) p(φ) · p(times | η, θ) p(θ)
 * </pre>
 *
 * <ul>
 *   <li>η holds the network's parameters. Each is a regression on the table's statistics and on the
 *       parameters before it, fitted on public networks ({@code prior.NetworkParameters}).
 *   <li>z holds each respondent's circle and community. A recruit stays in their recruiter's, or
 *       else joins one by the Chinese restaurant process ({@code prior.Layer}).
 *   <li>u_j is j's true degree over the one that their report suggests. It is lognormal.
 *   <li>A is the graph of hidden ties. With M their mean number, π_l a layer's share of them, and a
 *       the fitted sociabilities, the pair j, k meets in layer l at the rate M π_l · a_lj u_j ·
 *       a_lk u_k / T_l if both are in one of its groups. T_l sums those products over all such
 *       pairs. The third layer has one group ({@code posterior.graph.LayeredGraph}).
 *   <li>The answers are the hashes, the contacts enrolled and the number of known ties, and φ their
 *       parameters ({@code posterior.answers}). Hashes add a layer, of the pairs who name one
 *       outsider.
 *   <li>The times have the paper's recruiter likelihood, with the parameters θ, averaged over which
 *       of each respondent's contacts had already entered ({@code posterior.parameters}).
 * </ul>
 *
 * <p>Its approximations are these. docs/methods/model.md says how each is tested.
 *
 * <ol>
 *   <li>The times see only the share of each respondent's contacts who were lost by each wait. So
 *       they inform η and no single pair.
 *   <li>They take a normal prior for the share of contacts lost, and the rest of η follows that
 *       share by linear regression ({@code LostShare}). Coarse times, and those of a site whose
 *       pace varies, cannot show that share, and then inform θ alone.
 *   <li>The answers take a pair's chance for its rate, and know nothing of full groups or cliques.
 *   <li>With hashes, the size and the share of ties that close triangles are drawn given the named
 *       ties, and have no say in which those are ({@code prior.SizeGivenNames}, {@code
 *       posterior.graph.Closure}).
 *   <li>The site's clock, the covariates' effects and the discount on wild degrees are estimated
 *       once, and then taken as known.
 * </ol>
 *
 * <p>May import core, estimate, mcmc, posterior.answers, posterior.checks, posterior.graph,
 * posterior.parameters, prior, process, study, waiting.
 */
package org.renderrds.posterior;
