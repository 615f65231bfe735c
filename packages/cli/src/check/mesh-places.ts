import type { Diagnostic } from "@spume/dictionary";
import type { CaseView } from "./case-view.js";

/** Gives a fault of one face the line of that face, if its file is text with an element on each line. */
export function atFace(view: CaseView, found: Diagnostic): Diagnostic {
  const { file = "", place, message, fix } = found;
  const face = /\b[Ff]ace (\d+)\b/.exec(`${message} ${fix}`)?.[1];
  const bytes = !place && face !== undefined && /\/(faces|owner|neighbour)$/.test(file) && view.readBytes(file);
  if (!bytes) return found;
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const opening = text.indexOf("\n(\n");
  if (opening < 0 || /format\s+binary|faceCompactList/.test(text.toString("latin1", 0, opening))) return found;
  let line = text.toString("latin1", 0, opening + 3).split("\n").length;
  let start = opening + 3;
  for (let skipped = 0; skipped < Number(face) && start > 0; skipped++, line++) start = text.indexOf(10, start) + 1;
  const sourceLine = start > 0 ? text.toString("latin1", start, text.indexOf(10, start)) : "";
  const isElement = /^(-?\d+|\d+\([-\d ]*\))$/.test(sourceLine);
  return isElement ? { ...found, place: { file, line, column: 1, sourceLine, length: sourceLine.length } } : found;
}
