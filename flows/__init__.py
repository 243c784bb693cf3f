"""Prefect flows: order, fan-out, schedule and backfill."""
