"""Every policy of a small problem, priced with nothing from the solvers."""

from itertools import combinations, product

import numpy as np

NEVER = 10**6


def yearly_costs(problem, thresholds):
    """Price each row of minimum ages, one for each period of a cycle, for a life with no tail."""
    thresholds, alive = np.array(thresholds), problem.survival.values
    assert alive[-1] == 0
    count, cycle = thresholds.shape
    fitted, ages = np.arange(cycle), np.arange(1, alive.size)
    ends = (fitted[:, None] + ages) % cycle
    lands = np.eye(cycle)[ends]
    failed = np.cumsum(-np.diff(alive)[:, None] * lands, axis=1)
    replaced = alive[1:, None] * lands
    spent = failed @ np.resize(problem.costs.corrective, cycle)
    spent += replaced @ np.resize(problem.costs.preventive, cycle)

    plan = np.full((count, cycle), ages.size - 1)
    for age in ages[::-1]:
        plan[thresholds[:, ends[:, age - 1]] <= age] = age - 1
    # Where no part fails young, a policy can split the chain. A rare jump joins its parts.
    balance = (failed + replaced)[fitted, plan] * (1 - 1e-12) + 1e-12 / cycle - np.eye(cycle)
    balance[:, :, 0] = np.cumsum(alive)[plan]
    fittings = np.linalg.solve(balance.transpose(0, 2, 1), np.eye(cycle)[0])
    return problem.periods_per_year * (fittings * spent[fitted, plan]).sum(axis=1)


def cost_of_rules(problem, solution):
    cycle = solution.cycle_periods or problem.periods_per_year
    ages = {rule.period: rule.min_age_periods for rule in solution.rules}
    row = [ages.get(period + 1, NEVER) for period in range(cycle)]
    return yearly_costs(problem, [np.resize(row, np.lcm(cycle, problem.periods_per_year))])[0]


def cheapest_ages(problem, oldest):
    choices = [[*range(1, oldest + 1), NEVER] if open_ else [NEVER] for open_ in problem.allowed]
    return yearly_costs(problem, list(product(*choices))).min()


def cheapest_calendar(problem, years, *, modified):
    """Try all visits in a cycle and, if modified, every minimum age up to the gap before each."""
    cycle = years * problem.periods_per_year
    allowed = np.flatnonzero(np.resize(problem.allowed, cycle)).tolist()
    rows = [[NEVER] * cycle]
    for count in range(1, len(allowed) + 1):
        for visits in combinations(allowed, count):
            gaps = np.diff([visits[-1] - cycle, *visits])
            for ages in product(*(range(1, gap + 1) if modified else [1] for gap in gaps)):
                due = dict(zip(visits, ages, strict=True))
                rows.append([due.get(period, NEVER) for period in range(cycle)])
    return yearly_costs(problem, rows).min()
