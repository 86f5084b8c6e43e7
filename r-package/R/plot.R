#' Plot a fit
#'
#' @param x A [render_fit].
#' @param kind What to draw.
#' * `"network"`: recruitments as blue arrows, and inferred ties dashed in grey, darker where they
#'   are likelier. Seeds are squares.
#' * `"waiting_times"`: the share of ties that have led to a recruitment within a wait, from the
#'   data and from the fitted distribution.
#' * `"traces"`: each monitored quantity, with one colour for each chain.
#' * `"convergence"`: the estimate of `outcome` as the sample grew.
#' * `"bottleneck"`: the same within each seed's tree.
#' * `"homophily"`: the `outcome` among recruits, by their recruiter's.
#' * `"weeks"`, `"waves"`, `"seeds"`: the sample's counts, as in the report.
#' @param ... Not used.
#' @param color For the network: the name of a column of `x$nodes` to colour respondents by.
#'   Numbers are shaded by rank, and the key shows their quartiles.
#' @param largest_community For the network: `TRUE` draws only its largest community.
#' @param min_probability For the network: the least probability of an inferred tie that is drawn.
#'   By default there are about as many as respondents, at most.
#' @param main A title.
#' @param outcome The column to diagnose, as in [render_estimate()].
#' @param value Its value to show. By default the later of two, or else the commonest.
#' @returns `x`, invisibly.
#' @examples
#' fit <- render_reconstruct(render_simulate(n = 60, seed = 1)$table, seed = 1, threads = 2)
#' plot(fit, color = "wave")
#' plot(fit, "waiting_times")
#' plot(fit, "traces")
#' @export
plot.render_fit <- function(x, kind = "network", ..., color = NULL, largest_community = FALSE,
                            main = NULL, min_probability = NULL, outcome = NULL, value = NULL) {
  check_choice(kind, "kind", c("network", "waiting_times", "traces", outcome_kinds, tally_kinds))
  if (!kind %in% outcome_kinds && !is.null(c(outcome, value))) {
    abort_input("outcome and value belong to the kinds ", toString(outcome_kinds), ".")
  }
  if (...length() > 0L) {
    abort_input(
      "plot() of a fit takes only kind, and by name color, largest_community, min_probability, ",
      "outcome, value and main."
    )
  }
  switch(kind,
    network = plot_network(x, color, largest_community, min_probability, main),
    waiting_times = plot_waiting_times(x, main),
    traces = plot_traces(x, main),
    weeks = ,
    waves = ,
    seeds = plot_tally(x, kind, main),
    plot_outcome(x, kind, outcome, value, main)
  )
  invisible(x)
}

recruitment_blue <- "#1f6fb2"

# The palette of Okabe and Ito, with its blue late, as the arrows are blue.
category_colors <- c(
  "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#F0E442", "#0072B2", "#000000"
)

tally_kinds <- c("weeks", "waves", "seeds")

plot_tally <- function(fit, kind, main) {
  tally <- call_engine("tally", list(fit = fit_state(fit), kind = kind))
  graphics::barplot(
    tally$table$count,
    names.arg = tally$table$place, col = recruitment_blue, border = NA, las = 1, main = main,
    xlab = tally$axis, ylab = tally$title, ylim = c(0, max(pretty(c(1, tally$table$count))))
  )
}

plot_waiting_times <- function(fit, main) {
  waiting <- decode_value(fit_state(fit))$waiting
  if (nrow(waiting) == 0L) abort_input("This fit has no waiting times: its study has no times.")
  graphics::plot(
    waiting$wait, waiting$observed,
    type = "s", lwd = 2, col = "grey25", bty = "l", main = main,
    ylim = c(0, max(waiting$observed, waiting$fitted, na.rm = TRUE)),
    xlab = paste0("Wait (", fit$settings$time_unit, ")"),
    ylab = "Share of ties that recruited"
  )
  graphics::lines(waiting$wait, waiting$fitted, lwd = 2, col = recruitment_blue)
  graphics::legend(
    "bottomright", c("observed", paste("fitted", fit$settings$distribution)),
    col = c("grey25", recruitment_blue), lwd = 2, bty = "n", inset = 0.02
  )
}

plot_traces <- function(fit, main) {
  trace <- fit$trace
  quantities <- setdiff(names(trace), c("chain", "iteration"))
  if (nrow(trace) == 0L || length(quantities) == 0L) abort_input("This fit has no trace.")
  before <- graphics::par(c("mfrow", "cex", "mar", "oma", "mgp"))
  on.exit(graphics::par(before))
  columns <- if (length(quantities) > 3L) 2L else 1L
  graphics::par(mfrow = c(ceiling(length(quantities) / columns), columns))
  graphics::par(
    cex = 0.8, mar = c(2, 4, 2, 1), oma = c(2, 0, if (is.null(main)) 0 else 2, 0),
    mgp = c(3, 0.6, 0)
  )
  chains <- split(trace, trace$chain)
  colors <- grDevices::adjustcolor(rep_len(category_colors, length(chains)), 0.75)
  if (length(chains) == 1L) colors <- recruitment_blue
  for (quantity in quantities) {
    values <- trace[[quantity]]
    graphics::plot(
      range(trace$iteration), if (any(is.finite(values))) range(values, finite = TRUE) else 0:1,
      type = "n", las = 1, bty = "l", ann = FALSE
    )
    graphics::mtext(trace_title(quantity, fit$diagnostics), adj = 0, line = 0.3, cex = 0.8)
    for (index in seq_along(chains)) {
      graphics::lines(chains[[index]]$iteration, chains[[index]][[quantity]], col = colors[index])
    }
  }
  label <- if (length(chains) > 1L) "Iteration (one colour for each chain)" else "Iteration"
  graphics::mtext(label, side = 1, line = 0.5, outer = TRUE, cex = 0.8)
  graphics::title(main, outer = TRUE)
}

trace_title <- function(quantity, diagnostics) {
  row <- match(quantity, diagnostics[["quantity"]])
  if (is.na(row) || is.na(diagnostics$rhat[row])) {
    return(quantity)
  }
  sprintf("%s: R-hat %.2f, ESS %.0f", quantity, diagnostics$rhat[row], diagnostics$ess[row])
}
