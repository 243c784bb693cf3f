"""Each published table: its one declaration, and how its rows are made."""
