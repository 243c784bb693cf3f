"""Replacement policies for one part, planned alone."""
