// The kinds of part that stand beside the cells. Each has its twin in figures/parts.
//
// `measure(part, room)` returns the `depth` that a part needs, and any `overhang` into the next
// corner clockwise. `draw(track, part)` paints it, and may return the texts that name places.
// `tell(part, place)`, if there is one, returns a line for the tooltip.

import * as bars from "./bars.js";
import * as callOuts from "./call_outs.js";
import * as composition from "./composition.js";
import * as groupNames from "./group_names.js";
import * as intervals from "./intervals.js";
import * as labels from "./labels.js";
import * as strip from "./strip.js";
import * as tree from "./tree.js";

export const PARTS = {
  bars,
  call_outs: callOuts,
  composition,
  group_names: groupNames,
  intervals,
  labels,
  strip,
  tree,
};
