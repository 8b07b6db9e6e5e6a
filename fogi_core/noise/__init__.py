"""Errors on a gate set: as generator rates, as physical noise, or at random."""
