# Runs one operation of the engine and gives its reply, with the reply's bytes as the attribute
# "state". Raises the reply's error or warnings.
call_engine <- function(operation, arguments = list(), progress = FALSE) {
  bar <- progress_bar(progress)
  on.exit(bar$close())
  request <- encode_value(c(list(operation = operation, language = "r"), arguments))
  bytes <- tryCatch(
    run_job(request, bar$show),
    OutOfMemoryError = function(cause) abort_memory("Java ran out of memory.")
  )
  bar$close()
  reply <- decode_value(bytes)
  failure <- reply[["error"]]
  if (!is.null(failure)) {
    switch(failure$kind,
      input = abort_input(failure$message),
      memory = abort_memory(failure$message),
      abort(failure$message)
    )
  }
  for (text in reply[["warnings"]]) warn(text)
  structure(reply, state = bytes)
}

# R cannot be interrupted inside a Java call. So the job runs on Java's own threads, R waits for it
# in short turns, and leaving this function for any reason cancels it.
run_job <- function(request, show_progress) {
  engine <- bridge()
  session$jobs <- session$jobs + 1
  key <- format(session$jobs)
  on.exit(rJava::.jcall(engine, "V", "cancel", key))
  rJava::.jcall(engine, "V", "start", key, rJava::.jarray(request))
  repeat {
    status <- strsplit(rJava::.jcall(engine, "S", "poll", key, 50L), " ", fixed = TRUE)[[1L]]
    if (status[1L] == "done") break
    show_progress(as.numeric(status[2L]), paste(status[-(1:2)], collapse = " "))
    Sys.sleep(0) # Here R looks for an interrupt.
  }
  rJava::.jcall(engine, "[B", "fetch", key)
}

abort_memory <- function(message) {
  abort(
    message, " Restart R and, before anything uses Java, raise its limit: for example ",
    "options(java.parameters = \"-Xmx8g\").",
    class = "render_memory_error"
  )
}

# The arguments that the user gave to the calling function, ready to send. Those in `...` go
# too: the engine knows which names an operation takes.
given_arguments <- function(...) {
  others <- list(...)
  if (sum(nzchar(names(others))) < length(others)) {
    abort_input("Give each option by its name, as in seed = 1.")
  }
  caller <- parent.frame()
  known <- setdiff(names(formals(sys.function(sys.parent()))), c("...", "progress"))
  arguments <- c(lapply(stats::setNames(nm = known), get, envir = caller), others)
  arguments <- arguments[!vapply(arguments, is.null, NA)]
  arguments <- Map(prepare_argument, arguments, names(arguments))
  check_shape(arguments[["data"]], arguments[["by"]])
  arguments
}

prepare_argument <- function(value, name) {
  switch(name,
    data = as_recruitment_table(value),
    edges = ,
    true_edges = ,
    known_ties = ,
    known_non_ties = ,
    network = as_pair_table(value, name),
    parameters = ,
    initial_parameters = as.list(value),
    fit = fit_state(value),
    value
  )
}

# A frame past the engine's limits is refused before time goes on sending it.
check_shape <- function(data, by) {
  if (is.data.frame(data) && prod(dim(data)) > 1e5) {
    call_engine("shape", list(rows = nrow(data), columns = length(data), by = by))
  }
}

# A missing seed is drawn from R's generator, so that set.seed() makes a run repeatable.
with_seed <- function(arguments) {
  if (is.null(arguments[["seed"]])) arguments$seed <- sample.int(.Machine$integer.max, 1L)
  arguments
}
