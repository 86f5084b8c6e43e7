"""Times whole processes, and the kernels under JMH. See docs/development/benchmarks.md."""
