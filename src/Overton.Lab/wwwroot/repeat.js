/** @import { Measure, RepeatUpdate, Scenario } from './types.js' */
import { gone, send } from './api.js';
import { byId, field, make, showProblem, WORLDS } from './dom.js';

/** A share on a track from 0 to 100%, with its interval. @param {string} name @param {Measure} share */
function shareRow(name, { value, low, high }) {
  const interval = make('span');
  const dot = make('b');
  Object.assign(interval.style, { left: `${100 * low}%`, width: `${100 * (high - low)}%` });
  dot.style.left = `${100 * value}%`;
  const track = make('div', { className: 'track' }, interval, dot);
  return make('div', { className: 'share' }, make('span', {}, name), track, `${Math.round(100 * value)}%`);
}

/** @param {RepeatUpdate} update */
function show({ done, total, untouched, intervened, text }) {
  Object.assign(byId('repeat-progress'), { max: total, value: done });
  const bars = byId('repeat-bars');
  bars.replaceChildren();
  for (const [world, share] of [untouched, intervened].entries()) {
    if (share) {
      bars.append(shareRow(WORLDS[world], share));
    }
  }
  byId('repeat-text').textContent = done === 0 ? '' : `${text} Ranges are 95% intervals.`;
}

/** Shows each line of JSON as it arrives. @param {Response} response */
async function showUpdates(response) {
  const body = response.body ?? gone();
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinishedLine = '';
  while (true) {
    const chunk = await reader.read().catch(gone);
    if (chunk.done) {
      return;
    }

    const lines = (unfinishedLine + chunk.value).split('\n');
    unfinishedLine = lines.pop() ?? '';
    lines.forEach(line => show(JSON.parse(line)));
  }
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
    const running = new AbortController();
    this.#running = running;
    const label = byId('repeat').textContent;
    byId('repeat').textContent = 'Stop';
    byId('repeat-progress').hidden = false;
    try {
      const replicates = Number(field('replicates').value);
      const response = await send('repeat', { scenario, replicates }, running.signal);
      await showUpdates(response);
    } catch (error) {
      if (!running.signal.aborted) {
        showProblem(error);
      }
    } finally {
      this.#running = null;
      byId('repeat').textContent = label;
      byId('repeat-progress').hidden = true;
    }
  }

  /** What was measured no longer belongs to the scenario on the page. */
  clear() {
    this.#running?.abort();
    show({ done: 0, total: 1, untouched: null, intervened: null, text: '' });
  }
}
