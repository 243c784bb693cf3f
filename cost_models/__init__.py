"""Pure mathematics, with no file, network, clock or Prefect. Internal."""
