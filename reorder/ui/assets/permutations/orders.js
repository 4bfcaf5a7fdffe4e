// The drawn orders: which of them a selection holds, and in what sequence to show them.

import { inBrushes, polygonTest } from "../brushing.js";
import { range } from "../dom.js";

export const isEmpty = (selection) => Object.keys(selection).length === 0;

export class Orders {
  constructor(model) {
    Object.assign(this, model.drawn);
    this.model = model;
    this.n = model.items.length;
    this.all = range(this.roles.length);
    this.spread = this.withRole(this.all, 0);
    this.foldedSpread = this.folded(this.spread).length;
  }

  at(member) {
    return this.orders.subarray(member * this.n, (member + 1) * this.n);
  }

  /** Role 0 is an even spread of all orders, and roles 1 and 2 are one of each selection. */
  withRole(members, role) {
    return this.isPartial ? members.filter((m) => this.roles[m] & (1 << role)) : members;
  }

  /** The same rule as `Scene.matching` in permutations/scenes.py. */
  matching({ brushes, prefix, sector, region }) {
    let left = inBrushes(this.all, this.statistics, brushes);
    if (prefix)
      left = left.filter((m) => prefix.every((item, k) => this.orders[m * this.n + k] === item));
    if (sector) {
      const [cluster, level] = sector;
      left = left.filter(
        (m) => this.clusters[m] === cluster && (level ?? this.levels[m]) === this.levels[m],
      );
    }
    if (!region) return left;
    const isInside = polygonTest(region);
    return left.filter((m) => isInside(this.x[m], this.y[m]));
  }

  /** The same rule as `folded` in permutations/filtering.py. */
  folded(members) {
    if (!this.mirrors) return members;
    const isMember = this.marked(members);
    return members.filter((m) => this.mirrors[m] < 0 || !isMember[this.mirrors[m]]);
  }

  marked(members) {
    const isMember = new Uint8Array(this.all.length);
    for (const m of members) isMember[m] = 1;
    return isMember;
  }

  find(order) {
    return this.all.find((m) => order.every((item, k) => this.orders[m * this.n + k] === item));
  }

  sorted(members, { sort, aligned }) {
    if (sort === "best") return this.bestFirst(members);
    const listed = sort === "statistical" ? this.commonestFirst(members, 0) : members;
    if (aligned === null) return listed;
    return this.byItem(listed, (m) => this.at(m).indexOf(aligned)).flat();
  }

  bestFirst(members) {
    const isMember = this.marked(members);
    return this.ranking.filter((m) => isMember[m]);
  }

  /** Statistical mode: grouped by their first item, the commonest first, then by their second… */
  commonestFirst(members, place, result = []) {
    if (members.length < 2 || place === this.n - 1) {
      result.push(...members);
      return result;
    }
    const groups = this.byItem(members, (m) => this.orders[m * this.n + place]);
    for (const group of groups.sort((a, b) => b.length - a.length)) {
      this.commonestFirst(group, place + 1, result);
    }
    return result;
  }

  byItem(members, itemOf) {
    const groups = [];
    for (const m of members) {
      const item = itemOf(m);
      groups[item] ??= [];
      groups[item].push(m);
    }
    return groups.filter(Boolean);
  }
}
