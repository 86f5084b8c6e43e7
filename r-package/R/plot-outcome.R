# The plots that check an estimate. The engine's reply has a table for each kind.
outcome_kinds <- c("convergence", "bottleneck", "homophily")

plot_outcome <- function(fit, kind, outcome, value, main) {
  if (is.logical(value)) value <- as.character(value)
  diagnosis <- call_engine("diagnose", list(fit = fit_state(fit), outcome = outcome, value = value))
  draw <- if (kind == "homophily") plot_recruits else plot_running_estimates
  draw(diagnosis[[kind]], diagnosis)
  graphics::title(main, line = 2.2)
}

# One line for the whole sample, or one for each tree.
plot_running_estimates <- function(table, diagnosis) {
  by_tree <- !is.null(table[["tree"]])
  graphics::plot(
    c(0, max(table$respondents)), range(table$estimate, diagnosis$lower, diagnosis$upper),
    type = "n", las = 1, bty = "l", ylab = diagnosis$label,
    xlab = paste0("Respondents", if (by_tree) " in the tree", ", in order of entry")
  )
  sides <- graphics::par("usr")
  graphics::rect(sides[1L], diagnosis$lower, sides[2L], diagnosis$upper, col = "grey91", lty = 0)
  graphics::abline(h = diagnosis$estimate, lty = 2, col = "grey25")
  curves <- if (by_tree) split(table, table$tree) else list(table)
  colors <- if (by_tree) rep_len(category_colors, length(curves)) else recruitment_blue
  for (index in seq_along(curves)) {
    curve <- curves[[index]]
    graphics::lines(curve$respondents, curve$estimate, lwd = 2, col = colors[index])
    last <- curve[nrow(curve), ]
    graphics::points(last$respondents, last$estimate, pch = 19, col = colors[index])
  }
  legend_above(
    c("95% interval", "final estimate", if (by_tree) "a seed's tree" else "estimate so far"),
    col = c("grey91", "grey25", colors[1L]), lty = c(1, 2, 1), lwd = c(10, 1, 2)
  )
}

plot_recruits <- function(table, diagnosis) {
  if (all(table$recruits == 0L)) {
    abort_input("No recruit and their recruiter both have a value of this outcome.")
  }
  places <- seq_len(nrow(table))
  graphics::plot(
    places, table$mean,
    pch = 19, cex = 1.5, col = recruitment_blue, las = 1, bty = "l", xaxt = "n",
    xlim = c(0.5, nrow(table) + 0.5),
    ylim = range(table$mean, if (diagnosis$is_share) 0, na.rm = TRUE),
    xlab = paste0("Recruits, by their recruiter's ", diagnosis$outcome), ylab = diagnosis$label
  )
  labels <- paste0(table$recruiter, "\nn = ", table$recruits)
  graphics::axis(1, places, labels, padj = 0.4, cex.axis = 0.8, gap.axis = 0.25)
  graphics::abline(h = diagnosis$recruits_mean, lty = 2, col = "grey25")
  legend_above("all recruits", col = "grey25", lty = 2)
}

legend_above <- function(labels, ...) {
  sides <- graphics::par("usr")
  graphics::legend(
    sides[1L], sides[4L], labels, ...,
    yjust = 0, horiz = TRUE, bty = "n", xpd = NA, cex = 0.8
  )
}
