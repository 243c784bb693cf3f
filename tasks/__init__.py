"""All that touches the world: weather, input files, the result store and the report. Internal."""
