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
  } else if (!is.null(session$pid) || is_forked_child()) {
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
    "Install Java ", oldest_java, " or later (Eclipse Temurin, or on Debian and Ubuntu ",
    "default-jdk). ",
    if (.Platform$OS.type == "windows") {
      "Set JAVA_HOME to its folder"
    } else {
      "Run `R CMD javareconf` as an administrator, see that JAVA_HOME is unset or names it"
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
  tryCatch(rJava::.jinit(parameters = parameters), error = function(cause) {
    abort_java(
      "Java did not start. Check getOption(\"java.parameters\"). If that is right: ", java_advice(),
      "\nR said: ", conditionMessage(cause)
    )
  })
}

# Our options, where the user's do not say otherwise. Loading some versions of rJava sets the
# user's to 512 MB, which is nobody's choice and too little for a large study.
jvm_parameters <- function() {
  parameters <- getOption("java.parameters")
  if (isNamespaceLoaded("rJava") && identical(parameters, "-Xmx512m")) parameters <- NULL
  given <- c(parameters, Sys.getenv(c("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS")))
  c(
    # An old Java must get far enough to tell its version.
    "-XX:+IgnoreUnrecognizedVMOptions",
    # A crash report can quote the data, so it is not written to a file.
    "-XX:+ErrorFileToStderr", "-XX:-CreateCoredumpOnCrash", "-XX:-UsePerfData",
    if (!any(grepl("-XX:\\+Use\\w+GC\\b", given))) "-XX:+UseSerialGC",
    if (!any(grepl("-Xmx|MaxRAM|MaxHeapSize", given))) "-XX:MaxRAMPercentage=50",
    parameters
  )
}

# Asking Java for its process could itself hang after a fork, so ask the package that forks.
is_forked_child <- function() {
  is_child <- if (isNamespaceLoaded("parallel")) get0("isChild", asNamespace("parallel"))
  is.function(is_child) && is_child()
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
  file <- rJava::.jnew("java/io/File", enc2utf8(engine_jar()))
  url <- rJava::.jcall(rJava::.jcall(file, "Ljava/net/URI;", "toURI"), "Ljava/net/URL;", "toURL")
  loader <- rJava::.jnew("java/net/URLClassLoader", rJava::.jarray(list(url), "java/net/URL"))
  rJava::.jnew("org/renderrds/bridge/Bridge", class.loader = loader)
}
