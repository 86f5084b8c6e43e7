test_that("Java starts on first use, with room for a large study", {
  seen <- in_new_r(function() {
    library(render)
    loaded <- isNamespaceLoaded("rJava")
    loadNamespace("rJava") # As another package's import would, which sets a small heap.
    list(loaded = loaded, heap = render:::call_engine("about")$max_heap)
  })
  expect_false(seen$loaded)
  expect_gt(seen$heap, 0.4 * ps::ps_system_memory()$total)
})

test_that("a JVM that another package started serves, and its class path is left alone", {
  seen <- in_new_r(function() {
    rJava::.jinit()
    before <- rJava::.jclassPath()
    study <- render::render_simulate(n = 30, seed = 1)
    fit <- render::render_reconstruct(study$table, seed = 1)
    list(rows = nrow(fit$nodes), untouched = identical(rJava::.jclassPath(), before))
  })
  expect_identical(seen, list(rows = 30L, untouched = TRUE))
})

test_that("without Java, a saved fit still prints, and a call says what to install", {
  fit <- in_new_r(function() render::render_reconstruct(render::render_simulate(n = 30, seed = 1)))
  attempt <- function(fit) {
    library(render)
    list(printed = utils::capture.output(fit), error = tryCatch(render_example(), error = identity))
  }
  nowhere <- withr::local_tempdir()
  env <- c(JAVA_HOME = nowhere, R_JAVA_LD_LIBRARY_PATH = nowhere, LD_LIBRARY_PATH = "")
  seen <- in_new_r(attempt, fit, env = c(env, R_LD_LIBRARY_PATH = R.home("lib")))
  expect_match(seen$printed, "30 respondents", all = FALSE)
  expect_s3_class(seen$error, "render_java_error")
  expect_match(conditionMessage(seen$error), "Install Java 17 or later.*rJavaEnv::java_quick")
})

test_that("a Java that calls itself old is refused by its version", {
  messages <- in_new_r(function() {
    rJava::.jinit()
    vapply(c("1.8", "11"), FUN.VALUE = "", function(version) {
      rJava::.jcall("java/lang/System", "S", "setProperty", "java.specification.version", version)
      tryCatch(render::render_example(), render_java_error = conditionMessage)
    })
  })
  expect_match(messages[[1L]], "using Java 8 .*Install Java 17")
  expect_match(messages[[2L]], "using Java 11 .*Install Java 17")
})

test_that("too little heap names the setting, and the next call works", {
  seen <- in_new_r(function() {
    options(java.parameters = "-Xmx24m")
    refusal <- function(code) tryCatch(code, render_memory_error = conditionMessage)
    list(
      inside = refusal(render::render_simulate(n = 20000, mean_degree = 40, seed = 1)),
      crossing = refusal(render::render_check(data.frame(id = strrep(1:1000, 10000L)))),
      rows = nrow(render::render_simulate(n = 30, seed = 1)$table)
    )
  })
  expect_match(seen$inside, "options(java.parameters", fixed = TRUE)
  expect_match(seen$crossing, "options(java.parameters", fixed = TRUE)
  expect_identical(seen$rows, 30L)
})

test_that("an interactive session shows a bar, Ctrl-C stops the work, and the next call works", {
  console <- processx::process$new(
    file.path(R.home("bin"), "R"), c("--vanilla", "--interactive", "--no-echo"),
    stdin = "|", stdout = "|", stderr = "2>&1", env = c("current", R_LIBS = places$library)
  )
  withr::defer(console$kill())
  console$write_input(paste(
    "library(render); table <- render_simulate(n = 300, seed = 1)$table;",
    "tryCatch(render_reconstruct(table, method = 'anneal', anneal_steps = 1e10),",
    "interrupt = function(signal) message(toupper('stopped')))\n"
  ))
  wait_for_output(console, "% anneal")
  console$interrupt()
  expect_lt(system.time(wait_for_output(console, "STOPPED"))[["elapsed"]], 1)

  Sys.sleep(1)
  cpu_seconds <- function() sum(console$get_cpu_times()[c("user", "system")])
  before <- cpu_seconds()
  Sys.sleep(0.5)
  expect_lt(cpu_seconds() - before, 0.1)

  console$write_input("message(nrow(render_reconstruct(table[1:30, ])$nodes), ' rows')\n")
  wait_for_output(console, "30 rows")
})

test_that("socket workers, and children forked before Java starts, agree with their parent", {
  seen <- in_new_r(function() {
    job <- function(seed) {
      study <- render::render_simulate(n = 30, seed = seed)
      render::render_reconstruct(study$table, seed = seed, threads = 1)
    }
    library(render)
    forked <- parallel::mclapply(1:2, job, mc.cores = 2L)
    serial <- lapply(1:2, job)
    cluster <- parallel::makePSOCKcluster(2L, master = "127.0.0.1")
    on.exit(parallel::stopCluster(cluster))
    list(forked = forked, serial = serial, sockets = parallel::parLapply(cluster, 1:2, job))
  })
  expect_s3_class(seen$serial[[1L]], "render_fit")
  expect_identical(seen$sockets, seen$serial)
  expect_identical(seen$forked, seen$serial)
})

test_that("a child forked after Java has started gets an error, whoever started it", {
  messages <- in_new_r(function() {
    in_child <- function() {
      child <- parallel::mcparallel(
        tryCatch(render::render_example(), render_java_error = conditionMessage)
      )
      parallel::mccollect(child)[[1L]]
    }
    rJava::.jinit()
    started_by_another <- in_child()
    render::render_example()
    c(started_by_another, in_child())
  })
  expect_length(messages, 2L)
  expect_match(messages, "forked.*makeCluster")
})

test_that("a forked child may start Java itself, by way of rJava too", {
  rows <- in_new_r(function() {
    child <- parallel::mcparallel({
      rJava::.jinit()
      nrow(render::render_example())
    })
    parallel::mccollect(child)[[1L]]
  })
  expect_identical(rows, 200L)
})

test_that("options that Java would refuse are an error before it starts, and can be mended", {
  seen <- in_new_r(function() {
    lapply(c("-Xmx8GB", "-Xmx1.5g", "-Xss1k", "-Xmx1g"), function(given) {
      options(java.parameters = given)
      tryCatch(nrow(render::render_example()), render_java_error = conditionMessage)
    })
  })
  expect_match(unlist(seen[1:3]), "java.parameters")
  expect_identical(seen[[4L]], 200L)
})

test_that("an accented path opens in an ASCII or a missing locale, which stays as it was", {
  for (name in c("C", "xx_XX.UTF-8")) {
    seen <- in_new_r(env = c(LC_ALL = name), function() {
      path <- rawToChar(as.raw(c(0x53, 0xc3, 0xa3, 0x6f)))
      writeLines(c("id,recruiter,degree", "a,,3", "b,a,4"), path)
      before <- Sys.getlocale("LC_CTYPE")
      c(attr(render::render_check(path), "reading"), before, Sys.getlocale("LC_CTYPE"))
    })
    expect_match(seen[1L], "^2 respondents")
    expect_identical(seen[2L], seen[3L])
  }
})

test_that("five hundred calls leave no job and no memory behind", {
  seen <- in_new_r(function() {
    table <- render::render_simulate(n = 30, seed = 1)$table
    table$padding <- strrep(seq_len(nrow(table)), 500L)
    after <- function(calls) {
      for (call in seq_len(calls)) {
        render::render_reconstruct(table, method = "anneal", iterations = 1, anneal_steps = 10)
        if (call %% 10L == 0L) try(render::render_reconstruct(table, id = "absent"), silent = TRUE)
      }
      gc()
      render:::call_engine("about")
    }
    list(before = after(20L), after = after(500L))
  })
  expect_identical(seen$after$jobs, 0)
  # Each request and each reply is over 25 kB, so keeping either would add 12 MB.
  expect_lt(seen$after$used_heap - seen$before$used_heap, 3e6)
})
