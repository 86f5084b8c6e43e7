#' Forecast a study that is still running
#'
#' Runs the study on from the fit's `end_time`: from the coupons still out, under draws of the
#' parameters, with contacts running out. The site's capacity and the coupons' life are learnt where
#' the table shows them, and are uncertain where it does not.
#'
#' Give [render_reconstruct()] the date of the table as `end_time`, and `coupon_expiry` if coupons
#' expire. The fit must have times, and be by the posterior method.
#'
#' @param fit A [render_fit].
#' @param days How many days to look ahead, up to 366. By default 28.
#' @param target The sample size to reach.
#' @param add_seeds New seeds, who come on the first open days.
#' @param coupons The coupons for each respondent from now on. By default, as lately.
#' @param daily_capacity The most interviews in a day from now on. By default it is learnt.
#' @param open_days The days of the week on which the site will open, from 1 for Monday. By
#'   default, as so far.
#' @param closed_days Dates on which it will be closed, or spans as text, such as
#'   `"2024-12-23/2025-01-03"`. Where times are numbers, give numbers.
#' @param plans Other plans to set beside this one, on the same random numbers. It is a named list,
#'   and each plan is a list that changes some of `add_seeds`, `coupons`, `daily_capacity`,
#'   `open_days` and `closed_days`.
#' @param seed The seed of the random numbers. By default, the fit's.
#' @param threads The most threads to use. By default, as many as the fit was given.
#' @param x A `render_forecast`.
#' @param main A title.
#' @param ... Not used.
#' @returns A list of class `render_forecast`, which prints and plots. Its estimates are medians,
#'   with 95% intervals.
#' * `table`: the total enrolled by the end of each day. `time`, `estimate`, `lower`, `upper`, and
#'   the `plan`. Several plans follow one another.
#' * `plans`: a row for each `plan`. It has the total on the last day, as `estimate`, `lower`,
#'   `upper`; the chance that recruitment `dies_out` by then; the `chance` of reaching the target by
#'   then; the `date` of reaching it, from `date_lower` to `date_upper`, which is missing if it is
#'   over a year away; and the `gain` over the first plan, from `gain_lower` to `gain_upper`.
#' * `past`: the total `enrolled` by each `time` so far.
#' * `target`: as given. `summary`: the text that is printed.
#' @examples
#' study <- render_example()
#' today <- sort(study$interview_date)[80]
#' so_far <- study[study$interview_date <= today, ]
#' fit <- render_reconstruct(so_far, end_time = today, seed = 1, threads = 2)
#' plans <- list("five more seeds" = list(add_seeds = 5))
#' forecast <- render_forecast(fit, days = 28, target = 200, plans = plans)
#' forecast
#' plot(forecast)
#' @export
render_forecast <- function(fit, days = NULL, target = NULL, add_seeds = NULL, coupons = NULL,
                            daily_capacity = NULL, open_days = NULL, closed_days = NULL,
                            plans = NULL, seed = NULL, threads = NULL) {
  arguments <- utils::modifyList(given_arguments(), fit_request(fit, threads))
  if (anyDuplicated(names(plans))) abort_input("Two of plans have the same name.")
  reply <- call_engine("forecast", arguments)
  fields <- c("table", "plans", "past", "target", "summary")
  structure(stats::setNames(reply[fields], fields), class = "render_forecast")
}

#' @rdname render_forecast
#' @export
print.render_forecast <- function(x, ...) {
  print_summary(x)
}

#' @rdname render_forecast
#' @export
plot.render_forecast <- function(x, ..., main = NULL) {
  if (...length() > 0L) abort_input("plot() of a forecast takes only main, by name.")
  past <- x$past
  now <- past[nrow(past), ]
  plans <- x$plans$plan
  # The palette's own blue is too like the first plan's.
  colors <- c(recruitment_blue, setdiff(category_colors, "#0072B2"))[seq_along(plans)]
  graphics::plot(
    past$time, past$enrolled,
    type = "l", lwd = 2, col = "grey25", bty = "l", las = 1, main = main, xaxt = "n",
    xlim = range(past$time, x$table$time), ylim = c(0, max(x$table$upper, x$target)),
    xlab = if (inherits(past$time, "Date")) "" else "Day", ylab = "Total enrolled"
  )
  ticks <- pretty(c(past$time, x$table$time))
  graphics::axis(1, ticks, if (inherits(ticks, "Date")) attr(ticks, "labels") else TRUE)
  for (index in seq_along(plans)) {
    rows <- x$table[x$table$plan == plans[index], ]
    time <- c(now$time, rows$time)
    graphics::polygon(
      c(time, rev(rows$time)), c(now$enrolled, rows$upper, rev(rows$lower)),
      col = grDevices::adjustcolor(colors[index], if (length(plans) == 1L) 0.2 else 0.12),
      border = NA
    )
    graphics::lines(time, c(now$enrolled, rows$estimate), lwd = 2, col = colors[index])
  }
  graphics::abline(h = x$target, lty = 2, col = "grey25")
  labels <- paste0(if (length(plans) == 1L) "forecast" else plans, ", with 95% interval")
  keys <- seq_len(1L + length(plans) + length(x$target))
  graphics::legend(
    "topleft", c("so far", labels, "target")[keys],
    col = c("grey25", colors, "grey25")[keys], lty = c(1, rep(1, length(plans)), 2)[keys],
    lwd = c(2, rep(2, length(plans)), 1)[keys], bg = "white", box.lty = 0, inset = 0.02
  )
  invisible(x)
}
