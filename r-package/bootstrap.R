# Puts the engine into the package: the jar and its licences in inst/java, its sources in java/src.
# Run in the package's folder by configure, by cleanup, and by pkgbuild.
#
# R CMD build works on a copy of this folder, away from the repository. The links in
# tools/repository make that copy carry what Maven needs. RENDER_JAR names a ready jar to use.

find_engine <- function() {
  engines <- file.path(c("..", "tools/repository"), "java", "engine")
  utils::head(engines[dir.exists(file.path(engines, "src", "main"))], 1L)
}

build_jar <- function(engine) {
  maven <- Sys.which("mvn")
  if (!nzchar(maven)) {
    stop(
      "Building render from its repository needs Maven and a JDK, version 17 or later. ",
      "Install them, or install the built package (render_*.tar.gz), which needs neither.",
      call. = FALSE
    )
  }
  message("Building the RENDER engine with Maven")
  pom <- shQuote(file.path(engine, "pom.xml"))
  if (system2(maven, c("-B", "-q", "-f", pom, "-Dmaven.test.skip=true", "package")) != 0L) {
    stop("Maven could not build the engine. It needs a JDK, version 17 or later.", call. = FALSE)
  }
  file.path(engine, "target", "render.jar")
}

copy_afresh <- function(from, folder, names = basename(from)) {
  unlink(folder, recursive = TRUE)
  to <- file.path(folder, names)
  for (parent in unique(dirname(to))) dir.create(parent, recursive = TRUE, showWarnings = FALSE)
  copied <- file.copy(from, to)
  if (!all(copied)) stop("Cannot copy ", from[!copied][1L], call. = FALSE)
}

add_engine <- function(engine) {
  main <- file.path(engine, "src", "main")
  jar <- Sys.getenv("RENDER_JAR")
  if (!nzchar(jar)) jar <- build_jar(engine)
  licences <- file.path(main, "resources", "META-INF", "THIRD-PARTY.txt")
  copy_afresh(c(jar, licences), "inst/java", c("render.jar", basename(licences)))
  sources <- list.files(main, recursive = TRUE)
  copy_afresh(file.path(main, sources), "java/src", sources)
}

engine <- find_engine()
if (length(engine) > 0L) {
  add_engine(engine)
} else if (!file.exists("inst/java/render.jar")) {
  stop(
    "The engine's sources are not here. In a whole checkout of the repository, ",
    "run: R CMD INSTALL r-package",
    call. = FALSE
  )
}
