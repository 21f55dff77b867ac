/** @import { Recording } from './recording.js' */
import { byId, field } from './dom.js';

const MOST_FRAMES_AT_ONCE = 1000;
const LONGEST_STEP_SECONDS = 0.25;

/** Speeds are in years a second, but a shorter run than this takes as long as this would. */
const LEAST_YEARS = 10;

/**
 * Never returns. It waits on animation frames, so a hidden tab does nothing.
 * @param {(seconds: number) => Promise<void> | void} tick Is told the real time that has passed.
 */
export async function animate(tick) {
  let last = performance.now();
  while (true) {
    const now = await new Promise(requestAnimationFrame);
    const seconds = Math.min(Math.max(now - last, 1) / 1000, LONGEST_STEP_SECONDS);
    last = now;
    await tick(seconds);
  }
}

/** The play button, the speed, the slider of time and the clock. */
export class Transport {
  playing = false;

  /** The fraction of a frame that was due, but not yet played. */
  #framesOwed = 0;

  /** @param {() => void} onToggle @param {(frame: number) => void} onSeek */
  constructor(onToggle, onSeek) {
    byId('play').onclick = onToggle;
    byId('moment').oninput = () => onSeek(Number(field('moment').value));
  }

  /** The whole frames to play for this much real time. @param {Recording} run @param {number} seconds */
  framesDue(run, seconds) {
    const years = Math.max(run.session.duration / run.session.postsPerYear, LEAST_YEARS);
    this.#framesOwed += ((seconds * Number(field('speed').value)) / years) * run.lastFrame;
    const frames = Math.min(Math.floor(this.#framesOwed), MOST_FRAMES_AT_ONCE);
    this.#framesOwed = frames < MOST_FRAMES_AT_ONCE ? this.#framesOwed - frames : 0;
    return frames;
  }

  /** @param {Recording} run @param {number} [frame] Where the slider stands, if the run is still on its way there. */
  show(run, frame = run.cursor) {
    this.playing &&= !run.finished;
    byId('play').textContent = this.playing ? 'Pause' : 'Play';
    byId('clock').textContent = run.clock;
    Object.assign(field('moment'), { max: `${run.lastFrame}`, value: `${frame}`, ariaValueText: run.clock });
  }
}
