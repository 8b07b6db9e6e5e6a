"""Gauge transformations, exactly and to first order."""
