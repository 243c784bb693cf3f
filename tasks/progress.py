"""The log on which the pipeline says what it is doing. The command line shows it."""

import logging

progress = logging.getLogger("windkeep")
progress.setLevel(logging.INFO)
