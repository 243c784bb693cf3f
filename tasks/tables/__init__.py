"""The one declaration of each published table. `tasks.pipeline` makes the rows."""
