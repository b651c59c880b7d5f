import { importNetwork } from "@ideflow/formats";
import { verify } from "@ideflow/verify";
import { describe, expect, test } from "vitest";
import { hasData } from "../../../../test/data.js";
import { scenarioNetwork, tntpFile } from "../../../../test/networks.js";
import { meanOf } from "../helpers.js";
import { dynamicInSteps } from "./helpers.js";

describe.skipIf(!hasData)("public data", () => {
  test("Sioux Falls reaches the default gap, at a mean travel time of 31.03", () => {
    const trips = tntpFile("SiouxFalls_trips.tntp");
    const { network } = importNetwork(tntpFile("SiouxFalls_net.tntp"), { trips });
    const { flow, status, statistics } = dynamicInSteps(network);
    expect(status).toBe("complete");
    expect(statistics.iterations).toBeLessThan(40);
    expect(Math.abs(meanOf(flow) / 31.03 - 1)).toBeLessThan(0.005);
    expect(verify(flow, { tolerance: 1e-3 }).violation).toBeNull();
  });

  // Under this overload the IDE, from which the iterations start, sends much flow round in circles.
  test("four times the trips to one sink come close to the exact total", () => {
    const { flow, status } = dynamicInSteps(scenarioNetwork("sioux-falls-x4"));
    expect(status).toBe("complete");
    expect(Math.abs(flow.totalTravelTime.toNumber() / 16176222.318821 - 1)).toBeLessThan(0.001);
  });
});
