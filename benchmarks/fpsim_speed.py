"""Prints FPsim's woman-months per CPU second. It runs in FPsim's own environment."""

import time

import fpsim

_AGENTS, _YEARS = 10_000, 10


def woman_months_per_cpu_second(agents: int) -> float:
    simulation = fpsim.Sim(n_agents=agents, location="kenya", start=2000, stop=2000 + _YEARS, verbose=0)
    simulation.init()
    start = time.process_time()
    simulation.run()
    seconds = time.process_time() - start
    # Every living female counts, of any age, which is generous to FPsim.
    people = simulation.people
    return float(simulation.results.n_alive.values.sum() * people.female.count() / len(people) / seconds)


woman_months_per_cpu_second(500)  # compiles
print(woman_months_per_cpu_second(_AGENTS))
