"""Times dynflows on one network and prints the seconds.

Usage: python3 -O peer.py <checkout> < problem.json
"""

import json
import sys
import time
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(sys.argv[1]) / "dynflows" / "src"))

from dynflows.core.flow_builder import FlowBuilder
from dynflows.core.network import Network
from dynflows.core.predictors.constant_predictor import ConstantPredictor
from dynflows.core.predictors.predictor_type import PredictorType
from dynflows.utilities.right_constant import RightConstant

REROUTE_INTERVAL = 0.125

problem = json.load(sys.stdin)
network = Network()
for tail, head, transit_time, capacity in problem["edges"]:
    network.add_edge(tail, head, transit_time, capacity)
sources = {
    node: RightConstant(times, rates, (0, float("inf")))
    for node, times, rates in problem["sources"]
}
network.add_commodity(sources, problem["sink"])

began = time.perf_counter()
constant = PredictorType.CONSTANT
builder = FlowBuilder(network, {constant: ConstantPredictor(network)}, [constant], REROUTE_INTERVAL)
for flow in builder.build_flow():
    if flow.phi >= problem["horizon"]:
        break
print(time.perf_counter() - began)
