"""From daily wind to the cost of a preventive and a corrective job in each period."""
