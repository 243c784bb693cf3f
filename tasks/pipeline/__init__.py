"""The stages of a run, as plain functions. `tasks.steps` makes Prefect tasks of them."""
