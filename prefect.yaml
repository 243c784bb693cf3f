# For a team with its own Prefect server and a work pool whose workers have windkeep installed.
# Set the pool's name and the project's path on the workers, then: prefect deploy --all
name: windkeep

# The flows come from the installed package, so a worker fetches no code.
pull:
  - prefect.deployments.steps.set_working_directory:
      directory: /srv/windkeep

deployments:
  - name: weekly
    entrypoint: flows.run.run_flow
    parameters:
      project: /srv/windkeep/windkeep.toml
    schedules:
      - cron: "0 6 * * 1"
        timezone: Europe/Amsterdam
    work_pool:
      name: default

  # Started by hand, with `start` and `end`.
  - name: backfill
    entrypoint: flows.backfill.backfill_flow
    parameters:
      project: /srv/windkeep/windkeep.toml
      every: month
    work_pool:
      name: default
