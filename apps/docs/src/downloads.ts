import { reportChunks } from "@ideflow/render";
import type { Outcome, Solved } from "./worker/protocol.js";

export function saveFlow({ flowFile }: Solved): void {
  save("flow.json", flowFile);
}

export function saveReport(
  { picture, about }: Solved,
  { finding, notices, warnings }: Outcome,
): void {
  const verdict = finding && `${finding.headline} ${finding.detail}`;
  const chunks = reportChunks(picture, { about: { ...about, notices, warnings, verdict } });
  save("report.html", new Blob([...chunks]));
}

function save(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
