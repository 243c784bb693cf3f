"""Seasonal maintenance planning for offshore wind farms."""
