"""The paper's constructions on a target: its spaces, frames, algorithms and criteria."""
