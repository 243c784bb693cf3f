"""Daily wind from KNMI's services, a local file or the synthetic example."""
