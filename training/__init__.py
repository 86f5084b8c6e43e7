"""Fits the default prior to simulated studies. docs/methods/prior.md gives the method."""
