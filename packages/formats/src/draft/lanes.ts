import { quote } from "@ideflow/network";
import type { Heading } from "../headings/heading.js";
import type { Draft } from "./draft.js";
/** Says whether a file's column of lanes multiplies its capacities. */
export function reportLanes(
  { options, notices }: Draft,
  file: string,
  lanes: Heading,
  arePerLane: boolean,
): void {
  if (arePerLane) notices.assume(`capacities multiplied by ${quote(lanes.text)}`);
  else if (options.capacityPer === undefined) {
    notices.warn(
      `${file}: ${quote(lanes.text)} is not used, so each capacity is that of a whole link; ` +
        "--capacity-per lane multiplies them",
    );
  }
}
