"""The Prefect flows: order, fan-out, backfill and schedule."""

from tasks.orchestration.environment import prepare_prefect

prepare_prefect()
