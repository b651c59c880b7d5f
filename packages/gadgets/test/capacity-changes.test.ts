import { addIndicator, Construction, singleSource } from "@ideflow/gadgets";
import { expect, test } from "vitest";
import { sketch } from "../../../test/networks.js";

test("constructions that shift a flow in time refuse capacity changes", () => {
  const network = sketch("s t 1 1 road", "s 0 4 2", { changes: { road: "1 2 0" } });
  expect(() => singleSource(network)).toThrow("Lemma 4.8 needs constant capacities");
  expect(() => addIndicator(new Construction(), network, { x: 0, y: 0 }, { sink: "t" })).toThrow(
    "without capacity changes",
  );
});
