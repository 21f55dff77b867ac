/** @import { Recording } from './recording.js' */
/** @import { TopicMeasure } from './types.js' */
import { byId, make, upTo, WORLDS } from './dom.js';
import { percent, rounded } from './numbers.js';

/** @param {TopicMeasure} measure @param {number | null} value */
function format(measure, value) {
  if (value === null) {
    return '–';
  }
  if (measure.isShare) {
    return percent(value);
  }
  return rounded(value);
}

/** @param {string} id @param {number} share */
function showCost(id, share) {
  byId(id).textContent = percent(share);
  byId(id).dataset.value = `${share}`;
}

/** Every measure of every topic in both worlds, at the present moment. */
export class MeasureTable {
  /** @type {Recording | null} */
  #run = null;

  /** @type {{ measure: TopicMeasure, topic: number, world: number, element: HTMLElement }[]} */
  #cells = [];

  /** @param {TopicMeasure[]} measures */
  constructor(measures) {
    this.measures = measures;
  }

  /** @param {Recording} run */
  show(run) {
    if (run !== this.#run) {
      this.#run = run;
      this.#build(run.session.topics);
    }

    const { worlds } = run.now;
    for (const { measure, topic, world, element } of this.#cells) {
      const value = worlds[world].topics[topic].measures[measure.key];
      element.textContent = format(measure, value);
      element.dataset.value = `${value ?? ''}`;
    }

    const { inForce, hidden, silenced, suspended } = worlds[1];
    showCost('in-force', inForce);
    showCost('posts-hidden', hidden);
    showCost('turns-silenced', silenced);
    showCost('people-suspended', suspended);
  }

  /** The topics are in the order of the charts. @param {number} topicCount */
  #build(topicCount) {
    const topics = upTo(topicCount).reverse();
    const columns = topics.flatMap(topic => upTo(WORLDS.length).map(world => ({ topic, world })));
    const headings = columns.map(({ topic, world }) =>
      make('th', { scope: 'col' }, `Topic ${topic + 1}`, make('small', {}, WORLDS[world].toLowerCase())));
    const head = make('thead', {}, make('tr', {}, make('th', { scope: 'col' }, 'Measure'), ...headings));

    this.#cells = [];
    const body = make('tbody');
    for (const measure of this.measures) {
      const row = make('tr', {}, make('th', { scope: 'row' }, measure.label, make('small', {}, measure.meaning)));
      for (const { topic, world } of columns) {
        const element = make('td', { id: `measure-${measure.key}-${topic}-${world}` });
        this.#cells.push({ measure, topic, world, element });
        row.append(element);
      }
      body.append(row);
    }
    byId('measures').replaceChildren(make('table', {}, head, body));
  }
}
