package org.renderrds.report;

/** A result that a study lead might publish, and that a warning may touch. */
enum Finding {
  OUTCOMES("the shares and means"),
  TIES("the number of hidden ties"),
  STRUCTURE("the network's structure"),
  SIZE("the population's size"),
  WAITS("the waiting times"),
  HABITS("the recruiters' habits"),
  FORECAST("the forecast"),
  RECRUITMENT("the figures on recruitment");

  final String words;

  Finding(String words) {
    this.words = words;
  }
}
