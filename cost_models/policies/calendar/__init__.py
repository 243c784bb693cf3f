"""The age, block and modified block policies of Schouten et al. (2022)."""
