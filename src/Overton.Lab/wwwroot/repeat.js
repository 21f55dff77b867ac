/** @import { Measure, RepeatUpdate, Scenario } from './types.js' */
import { gone, send } from './api.js';
import { byId, field, make, showProblem, WORLDS } from './dom.js';

/** A share on a track from 0 to 100%, with its interval. @param {string} name @param {Measure} share */
function shareRow(name, { value, low, high }) {
  const [interval, dot] = [make('span'), make('b')];
  Object.assign(interval.style, { left: `${100 * low}%`, width: `${100 * (high - low)}%` });
  dot.style.left = `${100 * value}%`;
  return make('div', { className: 'share' }, make('span', {}, name), make('div', { className: 'track' }, interval, dot), `${Math.round(100 * value)}%`);
}

/** @param {RepeatUpdate} update */
function show({ done, total, untouched, intervened, text }) {
  Object.assign(byId('repeat-progress'), { max: total, value: done });
  byId('repeat-bars').replaceChildren(...[untouched, intervened].flatMap((share, world) => (share ? [shareRow(WORLDS[world], share)] : [])));
  byId('repeat-text').textContent = done === 0 ? '' : `${text} Ranges are 95% intervals.`;
}

/** Repeats the comparison on the server, and shows the effect as runs come in. */
export class Repeater {
  /** @type {AbortController | null} */
  #running = null;

  /** Starts, or stops if it is running. @param {Scenario} scenario */
  async toggle(scenario) {
    if (this.#running) {
      this.#running.abort();
      return;
    }

    this.clear();
    const running = (this.#running = new AbortController());
    const label = byId('repeat').textContent;
    [byId('repeat').textContent, byId('repeat-progress').hidden] = ['Stop', false];
    try {
      const response = await send('repeat', { scenario, replicates: Number(field('replicates').value) }, running.signal);
      const reader = (response.body ?? gone()).pipeThrough(new TextDecoderStream()).getReader();
      for (let text = '', chunk; !(chunk = await reader.read().catch(gone)).done;) {
        const lines = (text + chunk.value).split('\n');
        text = lines.pop() ?? '';
        lines.forEach(line => show(JSON.parse(line)));
      }
    } catch (error) {
      if (!running.signal.aborted) {
        showProblem(error);
      }
    } finally {
      [this.#running, byId('repeat').textContent, byId('repeat-progress').hidden] = [null, label, true];
    }
  }

  /** What was measured no longer belongs to the scenario on the page. */
  clear() {
    this.#running?.abort();
    show({ done: 0, total: 1, untouched: null, intervened: null, text: '' });
  }
}
