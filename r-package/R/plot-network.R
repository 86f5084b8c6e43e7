plot_network <- function(fit, color, largest_community, min_probability, main) {
  request <- list(
    fit = fit_state(fit), largest_community = largest_community, min_probability = min_probability
  )
  layout <- call_engine("layout", request)
  places <- layout$table
  drawn <- node_rows(fit, decode_value(request$fit))[unclass(places$name)]
  fills <- node_fills(fit$nodes, color, drawn)
  ends <- matrix(match(edge_ends(fit), drawn), ncol = 2L)
  faint <- stats::complete.cases(ends) & (fit$edges$probability < layout$min_probability) %in% TRUE
  inside <- stats::complete.cases(ends) & !faint
  edges <- data.frame(
    fit$edges[inside, c("type", "probability")],
    x0 = places$x[ends[inside, 1L]], y0 = places$y[ends[inside, 1L]],
    x1 = places$x[ends[inside, 2L]], y1 = places$y[ends[inside, 2L]]
  )

  before <- graphics::par(
    mar = c(if (is.null(color)) 2 else 4.5, 0.5, if (is.null(main)) 0.5 else 2.5, 0.5), xpd = NA
  )
  on.exit(graphics::par(before))
  graphics::plot(places$x, places$y, type = "n", asp = 1, axes = FALSE, ann = FALSE)
  graphics::title(main)
  # A respondent's radius in inches: a share of the room that each has.
  radius <- min(0.06, 0.1 * min(graphics::par("pin")) / sqrt(length(drawn)))
  draw_ties(edges[edges$type != "recruitment", ])
  draw_recruitments(edges[edges$type == "recruitment", ], radius)
  draw_respondents(places, fills$colors, fit$nodes$wave[drawn] == 0L, radius)
  draw_tie_legend(edges, if (any(faint)) layout$min_probability)
  if (!is.null(color)) draw_color_legend(color, fills$key)
}

inches_long <- function(edges) {
  sqrt((edges$x1 - edges$x0)^2 + (edges$y1 - edges$y0)^2) / graphics::xinch()
}

draw_ties <- function(ties) {
  known <- ties$type == "known"
  # Annealing gives no probability.
  opacity <- 0.15 + 0.75 * replace(ties$probability, is.na(ties$probability), 0.4)
  opacity <- fade(opacity, inches_long(ties))
  graphics::segments(
    ties$x0, ties$y0, ties$x1, ties$y1,
    col = ifelse(known, "#222222", sprintf("#444444%02X", as.integer(255 * opacity))),
    lty = ifelse(known, "solid", "32"), lwd = 0.9
  )
}

# Thousands of ties would make a grey blot. So past an allowance of ink, eight inches of solid line
# on each square inch, opacities are raised to a power: doubtful ties fade, and likely ones stay.
fade <- function(opacity, inches) {
  allowance <- 8 * prod(graphics::par("pin"))
  powers <- seq(1, 8, by = 0.1)
  power <- Find(function(power) sum(opacity^power * inches) <= allowance, powers, nomatch = 8)
  pmax(0.02, opacity^power)
}

# Each arrow stops at the rim of its recruit. One too short for a head is a plain line.
draw_recruitments <- function(edges, radius) {
  inches <- inches_long(edges)
  short <- inches < radius + 0.01
  lines <- edges[short, ]
  graphics::segments(lines$x0, lines$y0, lines$x1, lines$y1, col = recruitment_blue)
  arrows <- edges[!short, ]
  reach <- 1 - radius / inches[!short]
  graphics::arrows(
    arrows$x0, arrows$y0,
    arrows$x0 + reach * (arrows$x1 - arrows$x0), arrows$y0 + reach * (arrows$y1 - arrows$y0),
    length = 1.3 * radius, angle = 22, col = recruitment_blue, lwd = min(1.2, 0.4 + 20 * radius)
  )
}

draw_respondents <- function(places, colors, is_seed, radius) {
  # At cex = 1, the radius of R's circle is 0.1875 of a character's height.
  size <- radius / (0.1875 * graphics::par("cin")[2L] * graphics::par("cex"))
  seeds_last <- order(is_seed)
  is_seed <- is_seed[seeds_last]
  graphics::points(
    places$x[seeds_last], places$y[seeds_last],
    pch = ifelse(is_seed, 22L, 21L), cex = ifelse(is_seed, max(1, 1.6 * size), size),
    bg = colors[seeds_last], col = "grey15", lwd = ifelse(is_seed, 1.4, 0.5)
  )
}

draw_tie_legend <- function(edges, least) {
  inferred <- if (anyNA(edges$probability)) "inferred tie" else "inferred tie (darker is likelier)"
  if (!is.null(least)) inferred <- paste("inferred tie, from probability", least)
  key <- data.frame(
    legend = c("recruitment", inferred, "known tie", "seed"),
    col = c(recruitment_blue, "grey40", "#222222", "grey15"),
    lty = c("solid", "32", "solid", "blank"),
    pch = c(NA, NA, NA, 22L)
  )
  legend_row(key[c(TRUE, TRUE, "known" %in% edges$type, TRUE), ], line = 0, lwd = 1.4)
}

draw_color_legend <- function(column, key) {
  entries <- data.frame(
    legend = c(paste0(column, ":"), names(key)),
    pch = c(NA, rep(21L, length(key))),
    pt.bg = c(NA, unname(key))
  )
  legend_row(entries, line = 1.5, col = "grey15", pt.cex = 1.4)
}

# One centred row below the plot, made smaller if it would not fit.
legend_row <- function(entries, line, ...) {
  corners <- graphics::par("usr")
  draw <- function(cex, plot) {
    place <- list(
      x = mean(corners[1:2]), y = corners[3L] - line * graphics::par("cxy")[2L], xjust = 0.5,
      horiz = TRUE, bty = "n", cex = cex, plot = plot, x.intersp = 0.7,
      text.width = graphics::strwidth(paste0(entries$legend, "   "), cex = cex)
    )
    do.call(graphics::legend, c(place, entries, list(...)))
  }
  draw(0.85 * min(1, diff(corners[1:2]) / draw(0.85, plot = FALSE)$rect$w), plot = TRUE)
}

# A colour for each of `rows`, and the key to them.
node_fills <- function(nodes, color, rows) {
  if (is.null(color)) {
    return(list(colors = rep("white", length(rows))))
  }
  check_choice(color, "color", names(nodes))
  column <- nodes[[color]][rows]
  cells <- column_cells(column)
  continuous <- cells$type %in% c("i", "n", "d", "s") && !color %in% c("name", "recruiter", "seed")
  fills <- if (continuous && sum(is.finite(unique(cells$values))) > 2L) {
    scale_fills(cells)
  } else {
    category_fills(plain_text(column), levels(column))
  }
  absent <- is.na(fills$colors)
  list(
    colors = replace(fills$colors, absent, "grey88"),
    key = c(fills$key, if (any(absent)) c(missing = "grey88"))
  )
}

# Shaded by rank, so that a few huge degrees do not leave everyone else one colour.
scale_fills <- function(cells) {
  values <- replace(cells$values, !is.finite(cells$values), NA)
  ranks <- rank(values, na.last = "keep")
  share <- (ranks - min(ranks, na.rm = TRUE)) / diff(range(ranks, na.rm = TRUE))
  colors <- grDevices::hcl.colors(101L, "viridis")[1L + round(100 * share)]
  marks <- unique(stats::quantile(values, type = 1L, na.rm = TRUE, names = FALSE))
  labels <- switch(cells$type,
    d = format(.Date(marks)),
    s = format(.POSIXct(marks, "UTC"), "%Y-%m-%d %H:%M"),
    vapply(marks, format, "", digits = 3L)
  )
  list(colors = colors, key = stats::setNames(colors[match(marks, values)], labels))
}

# Past the size of the palette, the rarest categories share a colour.
category_fills <- function(values, levels) {
  found <- c(intersect(levels, values), sort(setdiff(values, levels), method = "radix"))
  room <- length(category_colors)
  crowded <- length(found) > room
  if (crowded) {
    commonest <- order(-tabulate(match(values, found), length(found)))[seq_len(room - 1L)]
    found <- found[sort(commonest)]
  }
  labels <- c(found, if (crowded) "other")
  key <- stats::setNames(category_colors[seq_along(labels)], labels)
  index <- replace(match(values, found, nomatch = room), is.na(values), NA)
  list(colors = unname(key[index]), key = key)
}
