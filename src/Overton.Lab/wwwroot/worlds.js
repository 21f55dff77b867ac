/** @import { Run } from './run.js' */
import { Chart } from './chart.js';
import { byId, make, upTo } from './dom.js';

/** A row of two charts for each topic, on one scale a row. */
export class Worlds {
  #framesSeen = 0;

  /** @param {Run} run @param {(person: number) => void} onPick */
  constructor(run, onPick) {
    this.run = run;

    // The neglected topics come first, since that is where things happen.
    this.topics = upTo(run.session.topics).reverse().map(topic => ({ topic, reach: 0, charts: [0, 1].map(world => new Chart(run, world, topic, onPick)) }));
    byId('topics').replaceChildren(...this.topics.map(({ charts }) => make('div', { className: 'pair' }, ...charts.map(chart => chart.element))));
  }

  draw() {
    const { agents, identities } = this.run.session;
    const fresh = this.run.frames.slice(Math.max(0, this.#framesSeen - 1)).flatMap(frame => frame.worlds);
    this.#framesSeen = this.run.frames.length;
    for (const each of this.topics) {
      const rows = upTo(agents).flatMap(person => upTo(identities).map(identity => this.run.row(person, each.topic, identity)));
      const needed = Math.max(...fresh.map(world => Math.max(0.6 * world.width, ...rows.map(row => Math.abs(world.attitudes[row])))));

      // The scale grows in large steps, since each one redraws every line.
      each.reach = needed > each.reach ? 3 * needed : each.reach;
      each.charts.forEach(chart => chart.draw(each.reach));
    }
  }
}
