// From values to colours.

const STEPS = 256;

export const channels = (hex) => [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16));

/** Red, green and blue for each step from the scale's low end to its high end. */
export function colourTable(colours) {
  const stops = colours.map(channels);
  const table = new Uint8ClampedArray(3 * STEPS);
  for (let step = 0; step < STEPS; step++) {
    const place = (step / (STEPS - 1)) * (stops.length - 1);
    const below = Math.min(Math.floor(place), stops.length - 2);
    for (let c = 0; c < 3; c++) {
      table[3 * step + c] =
        stops[below][c] + (place - below) * (stops[below + 1][c] - stops[below][c]);
    }
  }
  return table;
}

/** Each value's step on the scale, or -1 where it is missing. */
export function toSteps(values, { low, high }) {
  const steps = new Int16Array(values.length);
  const span = high / 2 - low / 2; // halved, so that the widest range cannot overflow
  for (let k = 0; k < values.length; k++) {
    const share = span > 0 ? (values[k] / 2 - low / 2) / span : values[k] * 0 + 0.5;
    steps[k] = Number.isNaN(share) ? -1 : Math.round(Math.min(1, Math.max(0, share)) * (STEPS - 1));
  }
  return steps;
}
