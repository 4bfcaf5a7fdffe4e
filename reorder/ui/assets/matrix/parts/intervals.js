// For each row, the range of places in which it could be. The part's depth stands for the whole
// order, so sure places make a thin diagonal, and unsure ones fill it.

const [START, LENGTH] = [3, 26];

export const measure = () => ({ depth: START + LENGTH + 1 });

export function draw(track, { first, last, colour }) {
  const { along } = track;
  const each = LENGTH / first.length;
  const stride = Math.max(1, Math.floor(1 / along.cell));
  const gap = along.cell > 4 ? 1 : 0;
  track.placed((context) => {
    context.fillStyle = colour;
    for (let place = along.start; place < along.start + along.count; place += stride) {
      const length = Math.max(1, (last[place] - first[place] + 1) * each);
      const from = along.at(place) + gap;
      context.fillRect(START + first[place] * each, from, length, along.cell * stride - gap);
    }
  });
}

export function tell({ first, last }, place) {
  if (first[place] === last[place]) return ["", `Row is firmly in place ${place + 1}`];
  return ["", `Row is in place ${place + 1}; could be ${first[place] + 1} to ${last[place] + 1}`];
}
