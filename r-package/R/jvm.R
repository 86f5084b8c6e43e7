# The engine's facade, the process that made it, and a count of its jobs.
session <- new.env(parent = emptyenv())
session$jobs <- 0

oldest_java <- 17L

# The engine's facade. Starts Java if nothing has yet.
bridge <- function() {
  if (identical(session$pid, Sys.getpid())) {
    return(session$bridge)
  }
  parameters <- jvm_parameters()
  load_rjava()
  if (!rJava::.jniInitialized) {
    start_jvm(parameters)
  } else if (!is.null(session$pid) || (is_forked_child() && !has_java_threads())) {
    abort_java(
      "This R process was forked from one that had started Java, and Java does not survive a ",
      "fork. Use a socket cluster, parallel::makeCluster(), in place of mclapply()."
    )
  }
  check_java_version()
  session$bridge <- new_bridge()
  session$pid <- Sys.getpid()
  session$bridge
}

abort_java <- function(...) {
  abort(..., class = "render_java_error")
}

java_advice <- function() {
  paste0(
    "Install Java ", oldest_java, " or later. To get one for this project's folder, with no ",
    "administrator, paste this line and then restart R:\n",
    "  install.packages(\"rJavaEnv\"); rJavaEnv::java_quick_install(version = 21)\n",
    "Or install Eclipse Temurin (on Debian and Ubuntu, default-jdk), ",
    if (.Platform$OS.type == "windows") {
      "set JAVA_HOME to its folder"
    } else {
      "run `R CMD javareconf` as an administrator, see that JAVA_HOME is unset or names it"
    },
    ", and restart R."
  )
}

# rJava is loaded here, not imported, as it fails to load where there is no Java.
load_rjava <- function() {
  tryCatch(loadNamespace("rJava"), error = function(cause) {
    abort_java(
      "R cannot find Java, or the package rJava. ", java_advice(), "\nR said: ",
      conditionMessage(cause)
    )
  })
}

start_jvm <- function(parameters) {
  check_parameters(parameters)
  if (needs_utf8_locale()) {
    # Java sets the whole process's locale from the environment as it starts.
    variable <- Sys.getenv("LC_ALL", NA)
    parts <- c("LC_COLLATE", "LC_CTYPE", "LC_MONETARY", "LC_TIME", "LC_MESSAGES")
    before <- vapply(parts, Sys.getlocale, "")
    on.exit({
      if (is.na(variable)) Sys.unsetenv("LC_ALL") else Sys.setenv(LC_ALL = variable)
      Map(Sys.setlocale, parts, before)
    })
    Sys.setenv(LC_ALL = "C.UTF-8")
  }
  tryCatch(rJava::.jinit(parameters = parameters), error = function(cause) {
    abort_java(
      "Java did not start. Check getOption(\"java.parameters\"). If that is right: ", java_advice(),
      "\nR said: ", conditionMessage(cause)
    )
  })
}

# In an ASCII locale, or one with a part that is not installed, Java on Linux cannot open a path
# with an accent.
needs_utf8_locale <- function() {
  if (Sys.info()[["sysname"]] != "Linux" || !nzchar(Sys.which("locale"))) {
    return(FALSE)
  }
  said <- suppressWarnings(system2("locale", "charmap", stdout = TRUE, stderr = TRUE))
  length(said) != 1L || said == "ANSI_X3.4-1968"
}

# rJava retries a failed start without end, so the user's options are first tried on a Java apart.
check_parameters <- function(parameters) {
  sizes <- grep("^-X(mx|ms|ss|mn)", parameters, value = TRUE)
  wrong <- grep("^-X..[0-9]+[kKmMgGtT]?$", sizes, value = TRUE, invert = TRUE)
  if (length(wrong) > 0L) {
    abort_java(
      "Java cannot start with ", wrong[1L], " in getOption(\"java.parameters\"). A size is a ",
      "whole number and one letter, as in options(java.parameters = \"-Xmx8g\") or \"-Xmx1500m\"."
    )
  }
  java <- Sys.which(c(file.path(Sys.getenv("JAVA_HOME"), "bin", "java"), "java"))
  given <- setdiff(c(getOption("java.parameters"), Sys.getenv("_JAVA_OPTIONS")), c("", "-Xmx512m"))
  if (length(given) == 0L || !any(nzchar(java))) {
    return()
  }
  arguments <- c(shQuote(parameters), "-version")
  said <- suppressWarnings(system2(java[nzchar(java)][1L], arguments, stdout = TRUE, stderr = TRUE))
  if (!is.null(attr(said, "status"))) {
    abort_java(
      "Java cannot start with the options in getOption(\"java.parameters\") or _JAVA_OPTIONS. ",
      "Correct them.\nJava said: ", paste(said, collapse = " ")
    )
  }
}

# Our options, where the user's do not say otherwise. Loading some versions of rJava sets the
# user's to 512 MB, which is nobody's choice and too little for a large study.
jvm_parameters <- function() {
  parameters <- getOption("java.parameters")
  if (isNamespaceLoaded("rJava") && identical(parameters, "-Xmx512m")) parameters <- NULL
  given <- c(parameters, Sys.getenv(c("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS")))
  is_given <- function(pattern) any(grepl(pattern, given))
  asked <- engine_options()
  gives_way <- nzchar(asked$unless) & vapply(asked$unless, is_given, NA)
  c(
    # An old Java must get far enough to tell its version, and HotSpot must pass over -Xdump.
    "-XX:+IgnoreUnrecognizedVMOptions",
    # OpenJ9's dumps, written at a crash, would hold respondents' data.
    "-Xdump:none",
    asked$option[!gives_way],
    if (!is_given("-Xmx|MaxRAM|MaxHeapSize")) "-XX:MaxRAMPercentage=50",
    parameters
  )
}

# The options that the jar asks for, each with the pattern of a user's option that displaces it.
engine_options <- function() {
  listing <- unz(engine_jar(), "org/renderrds/bridge/jvm-options.txt")
  on.exit(close(listing))
  lines <- grep("^-", readLines(listing), value = TRUE)
  list(option = sub(" .*", "", lines), unless = sub("^\\S+ *", "", lines))
}

# Asking Java for its process could itself hang after a fork, so ask the package that forks.
is_forked_child <- function() {
  is_child <- if (isNamespaceLoaded("parallel")) get0("isChild", asNamespace("parallel"))
  is.function(is_child) && is_child()
}

# A fork keeps none of Java's threads, so a child that has them started Java itself.
has_java_threads <- function() {
  names <- lapply(Sys.glob("/proc/self/task/*/comm"), readLines, warn = FALSE)
  "VM Thread" %in% unlist(names)
}

check_java_version <- function() {
  property <- function(name) rJava::.jcall("java/lang/System", "S", "getProperty", name)
  # Up to Java 8 the version reads 1.8.
  version <- as.integer(sub("^1\\.", "", property("java.specification.version")))
  if (version < oldest_java) {
    abort_java(
      "R is using Java ", version, " (", property("java.home"), "), which is too old for render. ",
      java_advice()
    )
  }
}

# The engine gets a class loader of its own, so it neither sees nor disturbs other packages' jars.
new_bridge <- function() {
  file <- rJava::.jnew("java/io/File", as_utf8(engine_jar()))
  url <- rJava::.jcall(rJava::.jcall(file, "Ljava/net/URI;", "toURI"), "Ljava/net/URL;", "toURL")
  loader <- rJava::.jnew("java/net/URLClassLoader", rJava::.jarray(list(url), "java/net/URL"))
  rJava::.jnew("org/renderrds/bridge/Bridge", class.loader = loader)
}
