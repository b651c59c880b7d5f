"""Times dynflows on one network, and prints the seconds and the time that its flow has reached.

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

problem = json.load(sys.stdin)
network = Network()
for tail, head, transit_time, capacity in problem["edges"]:
    network.add_edge(tail, head, transit_time, capacity)
for sink, sources in problem["commodities"]:
    network.add_commodity(
        {node: RightConstant(times, rates, (0, float("inf"))) for node, times, rates in sources},
        sink,
    )

began = time.perf_counter()
constant = PredictorType.CONSTANT
builder = FlowBuilder(
    network,
    {constant: ConstantPredictor(network)},
    [constant] * len(network.commodities),
    problem["interval"],
)
for flow in builder.build_flow():
    if flow.phi >= problem["horizon"] or time.perf_counter() - began >= problem["timeLimit"]:
        break
print(json.dumps({"seconds": time.perf_counter() - began, "reached": min(flow.phi, problem["horizon"])}))
