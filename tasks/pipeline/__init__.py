"""The stages of a run, as plain functions. `tasks.orchestration` makes Prefect tasks of them."""
