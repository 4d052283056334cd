import type { MessageCounts } from '../feed.ts';

/** A longer jump is a restart of the sender, or a counter that wrapped early. */
const LONGEST_GAP = 30_000;
/** So many old numbers in a row are a sender that has started again. */
const BEHIND_FOR_RESTART = 64;

export type Arrival = 'ahead' | 'behind' | 'unnumbered';

/** Counts lost and late messages by their 32-bit sequence numbers. */
export class SequenceTracker {
  #counts: MessageCounts;
  #highest: number | undefined;
  #missing = new Set<number>();
  #behindInARow = 0;

  constructor(counts: MessageCounts) {
    this.#counts = counts;
  }

  note(sequence: number): Arrival {
    const step = (sequence - (this.#highest ?? sequence)) | 0;
    if (step < 0 && this.#missing.delete(sequence)) {
      this.#counts.lost--;
      this.#counts.late++;
      return 'behind';
    }
    if (step < 0 && step >= -LONGEST_GAP && ++this.#behindInARow < BEHIND_FOR_RESTART) {
      this.#counts.late++;
      return 'behind';
    }
    this.#behindInARow = 0;
    this.#highest = sequence;
    if (step <= 0 || step > LONGEST_GAP) return 'unnumbered';
    this.#counts.lost += step - 1;
    if (this.#missing.size > LONGEST_GAP) this.#missing.clear();
    for (let back = 1; back < Math.min(step, 256); back++)
      this.#missing.add((sequence - back) >>> 0);
    return 'ahead';
  }

  forget(): void {
    this.#highest = undefined;
    this.#missing.clear();
  }
}
