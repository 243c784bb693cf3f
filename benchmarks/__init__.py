"""Speed and memory beside their targets. Run them with `make bench`."""
