/** @import { Recording } from './recording.js' */
/** @import { Frame, TopicMeasure } from './types.js' */
import { byId, draw, field, legendEntry, make, upTo, WORLDS } from './dom.js';
import { rounded, ticks } from './numbers.js';
import { endOf } from './recording.js';

/** @typedef {{ name: string, valueIn: (frame: Frame) => number | null }} Series */

const HEIGHT = 130;
const LEFT = 44;
const RIGHT = 12;
const TOP = 8;
const BOTTOM = 30;

/** @type {Series[]} */
const COSTS = [
  { name: 'time in force', valueIn: frame => frame.worlds[1].inForce },
  { name: 'posts hidden', valueIn: frame => frame.worlds[1].hidden },
  { name: 'turns silenced', valueIn: frame => frame.worlds[1].silenced },
  { name: 'people suspended', valueIn: frame => frame.worlds[1].suspended },
];

/** A few lines over the run, up to the moment shown. */
class LineChart {
  #picture = draw('svg', { height: HEIGHT, role: 'img' });

  /** @param {string} title @param {Series[]} series @param {boolean} isShare */
  constructor(title, series, isShare) {
    this.series = series;
    this.isShare = isShare;
    this.#picture.ariaLabel = `${title}, over time`;
    const entries = series.map(({ name }, index) =>
      legendEntry(draw('path', { class: `series series-${index}`, d: 'M1 6H23' }), name));
    const legend = make('p', { className: 'legend' }, ...entries);
    this.element = make('figure', {}, make('h3', {}, title), this.#picture, legend);
  }

  /** @param {Recording} run */
  show(run) {
    const { duration } = run.session;
    const { low, high } = this.#range(run.frames);
    const width = this.#picture.clientWidth - LEFT - RIGHT;
    const height = HEIGHT - TOP - BOTTOM;
    const x = (/** @type {number} */ time) => LEFT + (Math.min(time, duration) / duration) * width;
    const y = (/** @type {number} */ value) => TOP + ((high - value) / (high - low)) * height;

    const parts = run.interventions.map(each =>
      draw('rect', { class: 'in-force', x: x(each.at), y: TOP, width: x(endOf(each)) - x(each.at), height }));
    parts.push(draw('rect', { class: 'rule', x: LEFT, y: TOP, width, height }));
    for (const mark of ticks(low, high, 4)) {
      const label = this.isShare ? `${rounded(100 * mark)}%` : rounded(mark);
      parts.push(draw('text', { x: LEFT - 5, y: y(mark) + 4, 'text-anchor': 'end' }, label));
    }
    for (const time of run.timeMarks(6)) {
      parts.push(draw('text', { x: x(time), y: HEIGHT - 17, 'text-anchor': 'middle' }, run.amount(time)));
    }
    parts.push(draw('text', { x: x(duration / 2), y: HEIGHT - 3, 'text-anchor': 'middle' }, run.unit));

    const past = run.frames.slice(0, run.cursor + 1);
    for (const [index, { valueIn }] of this.series.entries()) {
      // Where a measure is undefined, its line has a gap.
      let path = '';
      let command = 'M';
      for (const frame of past) {
        const value = valueIn(frame);
        path += value === null ? '' : `${command}${x(frame.time).toFixed(1)} ${y(value).toFixed(1)}`;
        command = value === null ? 'M' : 'L';
      }
      parts.push(draw('path', { class: `series series-${index}`, d: path }));
    }
    this.#picture.replaceChildren(...parts);
  }

  /** A share has the same scale in every chart. @param {Frame[]} frames */
  #range(frames) {
    if (this.isShare) {
      return { low: 0, high: 1 };
    }

    const values = this.series.flatMap(({ valueIn }) => frames.map(frame => valueIn(frame) ?? 0));
    const low = Math.min(0, ...values);
    const high = Math.max(0, ...values);
    return { low, high: high > low ? high : 1 };
  }
}

/** The chosen measure of each topic in both worlds, and the costs. */
export class Trends {
  /** @type {Recording | null} */
  #run = null;

  /** @type {LineChart[]} */
  #charts = [];

  /** @param {TopicMeasure[]} measures */
  constructor(measures) {
    this.measures = measures;
    byId('trend-measure').append(...measures.map(({ key, label }) => make('option', { value: key }, label)));
    field('trend-measure').value = 'escaped';
    byId('trend-measure').onchange = () => {
      const run = this.#run;
      this.#run = null;
      if (run) {
        this.show(run);
      }
    };
  }

  /** @param {Recording} run */
  show(run) {
    if (run !== this.#run) {
      this.#run = run;
      this.#build(run.session.topics);
    }
    this.#charts.forEach(chart => chart.show(run));
  }

  /** @param {number} topics */
  #build(topics) {
    const chosen = this.measures.find(({ key }) => key === field('trend-measure').value) ?? this.measures[0];
    this.#charts = upTo(topics).reverse().map(topic => {
      /** @type {Series[]} */
      const series = WORLDS.map((name, world) => ({
        name: name.toLowerCase(),
        valueIn: frame => frame.worlds[world].topics[topic].measures[chosen.key],
      }));
      return new LineChart(`${chosen.label}, topic ${topic + 1}`, series, chosen.isShare);
    });
    this.#charts.push(new LineChart('Cost so far', COSTS, true));
    byId('trend-meaning').textContent = chosen.meaning;
    byId('trends').replaceChildren(...this.#charts.map(chart => chart.element));
  }
}
