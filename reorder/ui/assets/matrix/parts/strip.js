// An annotation as a named strip of colours.

import { runsOf } from "../margins.js";
import { PAD, smallWidth } from "./track.js";

const [DEPTH, THICKNESS] = [12, 10];
const LONGEST_NAME = 80; // pixels; the legend has the whole name
const MOST_WIDTH = 0.16; // of the panel, for that name
const STRUCK_FROM = 6; // pixels for a place

export function measure({ name }, { width, font }) {
  const most = Math.min(LONGEST_NAME, MOST_WIDTH * width);
  return { depth: DEPTH, overhang: PAD + Math.min(most, smallWidth(name, font)) + 1 };
}

export function draw(track, { name, codes, colours, has_missing: hasMissing }) {
  const { along } = track;
  track.placed((context) => {
    for (const { value, from, length } of runsOf(along, (place) => codes[place])) {
      context.fillStyle = colours[value];
      context.fillRect(DEPTH - THICKNESS, from, THICKNESS, length);
    }
    if (!hasMissing || along.cell < STRUCK_FROM) return;
    for (const place of track.places.filter((each) => codes[each] === colours.length - 1)) {
      context.moveTo(DEPTH - THICKNESS, along.at(place) + along.cell);
      context.lineTo(DEPTH, along.at(place));
    }
    context.strokeStyle = "white";
    context.stroke();
  });
  const at = track.isRows ? along.offset - PAD : track.end + PAD;
  const options = { isUpright: track.isRows, align: "left" };
  const others = track.frame.bands.flatMap(({ part }) => part.name ?? []);
  const text = track.fitted(name, track.overhang - PAD, { others });
  track.text(text, at, DEPTH - THICKNESS / 2, options);
}

export const tell = ({ name, codes, texts }, place) => [name, texts[codes[place]]];
