"""Readers of the user's project, catalog, register, power curve and failure records."""
