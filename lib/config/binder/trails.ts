// Follows which tied slots a record gives, so that all records which are alike in that can share one mould.

import type { Mould, Said, Slot } from "./moulds.js";

/** What a record has said of tied slots so far, in whatever order. */
interface Trail {
  readonly kinds: readonly number[];
  readonly next: Map<Said, Trail>;
  mould?: Mould | null;
}

/** Records that all differ would leave a trail each, so they are forgotten now and then. */
const MAX_TRAILS = 20_000;

export class Trails {
  private readonly kinds = new Map<Said | string, number>();
  private readonly all = new Map<string, Trail>();
  /** Where the record at hand has got to. */
  at = this.trailOf([]);

  restart(): void {
    if (this.all.size > MAX_TRAILS) this.all.clear();
    this.at = this.trailOf([]);
  }

  /** `company` is all the slots that the same key gives. */
  follow(slot: Slot, said: Said, company: readonly Slot[]): void {
    const { next, kinds } = this.at;
    let trail = next.get(said);
    if (!trail) {
      const { force, problem } = said.use;
      const loose = company.every(({ peers }) => peers !== undefined);
      const key = loose ? [force, !problem, slot.peers, ...company.map(({ peers }) => peers)].join(" ") : said;
      const kind = this.kinds.get(key) ?? this.kinds.size;
      this.kinds.set(key, kind);
      trail = this.trailOf([...kinds, kind].sort());
      next.set(said, trail);
    }
    this.at = trail;
  }

  private trailOf(kinds: readonly number[]): Trail {
    const key = kinds.join();
    let trail = this.all.get(key);
    if (!trail) {
      trail = { kinds, next: new Map() };
      this.all.set(key, trail);
    }
    return trail;
  }
}
