"""Many parts at once: shared vessels, the work plan and the farm simulator."""
