// The labels of marked rows or columns, moved apart and tied to their places by leader lines.

import { clamp } from "../../dom.js";
import { labelRoom } from "../labels.js";
import { shortened } from "../shortening.js";
import { spread } from "../spreading.js";
import { LINE, PAD, smallWidth } from "./track.js";

const MOST_WIDTH = 0.32; // of the panel

/** Many lines fan out far, and need more room or they would run together. */
export const leaderRoom = (count, width) => clamp(Math.min(16 + 2 * count, width / 12), 24, 64);

export function measure({ texts }, { side, width, font, limits }) {
  const most = side === "left" ? Math.min(limits.rowLabel, MOST_WIDTH * width) : limits.heading;
  const leader = leaderRoom(texts.length, width);
  return { leader, depth: leader + labelRoom({ labels: texts }, font, most) };
}

export const draw = (track, { places }) => drawCallOuts(track, places);

/** If there is no room for all, the highlighted and then the first marked stay. */
export function drawCallOuts(track, marked) {
  const { along, line, theme, named, leader } = track;
  const places = [...new Set([...named, ...marked])]
    .filter(along.shows)
    .slice(0, Math.floor(along.length / LINE))
    .sort((a, b) => a - b);
  const wanted = places.map((place) => along.at(place + 0.5));
  const moved = spread(wanted, LINE, along.offset + LINE / 2, track.end - LINE / 2);
  track.placed((context) => {
    wanted.forEach((start, k) => {
      context.moveTo(0, start);
      context.lineTo(PAD, start);
      context.lineTo(leader - PAD, moved[k]);
      context.lineTo(leader, moved[k]);
    });
    context.stroke();
  });
  const fits = (text) => smallWidth(text, theme.font) <= track.depth - leader - PAD;
  return places.map((place, k) => {
    const text = shortened(line.table, line.order[place], fits);
    const ink = named.includes(place) ? theme.mark : theme.text;
    track.text(text, moved[k], leader + PAD / 2, { ink });
    return { text, place, at: moved[k] };
  });
}
