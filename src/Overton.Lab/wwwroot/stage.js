/** @import { Recording } from './recording.js' */
/** @import { TopicMeasure } from './types.js' */
import { MeasureTable } from './measures.js';
import { Trends } from './trends.js';
import { Worlds } from './worlds.js';

/** The charts and measures of a recording, which the lab and a saved page both show. */
export class Stage {
  /** @type {Worlds | null} */
  #worlds = null;

  /** @param {TopicMeasure[]} measures @param {(person: number) => void} onPick */
  constructor(measures, onPick) {
    this.table = new MeasureTable(measures);
    this.trends = new Trends(measures);
    this.onPick = onPick;

    const redraw = () => this.#worlds && this.show(this.#worlds.run);
    addEventListener('resize', redraw);
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', redraw);
  }

  /** @param {Recording} run */
  show(run) {
    if (this.#worlds?.run !== run) {
      this.#worlds = new Worlds(run, this.onPick);
    }
    this.#worlds.draw();
    this.trends.show(run);
    this.table.show(run);
  }
}
