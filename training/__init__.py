"""Fits the default prior to simulated studies. docs/prior.md gives the method."""
