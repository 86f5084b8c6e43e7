"""Times whole Python and R processes, and the kernels under JMH. See docs/performance.md."""
