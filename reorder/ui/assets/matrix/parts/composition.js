// An annotation's categories within each group, as stacked bars.

import { barSpan, chartRoom, drawName, START } from "./bars.js";
import { LINE, PAD } from "./track.js";

const MOST_TOLD = 5; // categories in the tooltip

const sharesAt = ({ shares, texts }, place) =>
  shares.subarray(place * texts.length, (place + 1) * texts.length);

export function measure(_, room) {
  const length = chartRoom(room);
  return { length, depth: START + length, overhang: LINE + PAD };
}

export function draw(track, part) {
  track.placed((context) => {
    for (const place of track.places) {
      const [from, thickness] = barSpan(track.along, place);
      let out = START;
      sharesAt(part, place).forEach((share, k) => {
        context.fillStyle = part.colours[k];
        context.fillRect(out, from, share * track.length, thickness);
        out += share * track.length;
      });
    }
  });
  drawName(track, part.name, 0);
}

export function tell(part, place) {
  const largest = Array.from(sharesAt(part, place), (share, k) => ({ share, text: part.texts[k] }))
    .filter(({ share }) => share > 0)
    .sort((a, b) => b.share - a.share)
    .slice(0, MOST_TOLD);
  const told = largest.map(({ share, text }) => `${text} ${Math.round(100 * share)}%`);
  return [part.name, told.join(", ")];
}
