"""How sure the advice is: intervals from resampled inputs, and the regret if one is off."""
