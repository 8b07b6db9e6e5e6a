"""Scenarios: the one value behind a session, a link and a saved file."""
