/** @import { Recording } from './recording.js' */
/** @import { World } from './types.js' */
import { Chart } from './chart.js';
import { byId, make, upTo } from './dom.js';

/** A row of two charts for each topic, on one scale a row. */
export class Worlds {
  #framesSeen = 0;
  #revision = 0;

  /** @param {Recording} run @param {(person: number) => void} onPick */
  constructor(run, onPick) {
    this.run = run;

    // The neglected topics come first, since that is where things happen.
    const topics = upTo(run.session.topics).reverse();
    this.pairs = topics.map(topic => {
      const charts = [0, 1].map(world => new Chart(run, world, topic, onPick));
      const element = make('div', { className: 'pair' }, ...charts.map(chart => chart.element));
      return { topic, extent: 0, charts, element };
    });
    byId('topics').replaceChildren(...this.pairs.map(pair => pair.element));
  }

  draw() {
    if (this.#revision !== this.run.revision) {
      this.#revision = this.run.revision;
      this.#framesSeen = 0;
      this.pairs.forEach(pair => (pair.extent = 0));
    }

    const newFrames = this.run.frames.slice(Math.max(0, this.#framesSeen - 1));
    const newWorlds = newFrames.flatMap(frame => frame.worlds);
    this.#framesSeen = this.run.frames.length;
    for (const pair of this.pairs) {
      // The scale grows in large steps, since each one redraws every line.
      const needed = this.#extentNeeded(newWorlds, pair.topic);
      if (needed > pair.extent) {
        pair.extent = 3 * needed;
      }
      pair.charts.forEach(chart => chart.draw(pair.extent));
    }
  }

  /** Enough to hold the window and every attitude. @param {World[]} worlds @param {number} topic */
  #extentNeeded(worlds, topic) {
    const rows = this.run.rows(upTo(this.run.session.agents), topic);
    let needed = 0;
    for (const world of worlds) {
      needed = Math.max(needed, 0.6 * world.width);
      for (const row of rows) {
        needed = Math.max(needed, Math.abs(world.attitudes[row]));
      }
    }
    return needed;
  }
}
