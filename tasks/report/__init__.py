"""The files that a planner takes to a meeting, built from a run's tables alone."""
