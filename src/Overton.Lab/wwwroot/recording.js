/** @import { Frame, Intervention, SentFrame, Session } from './types.js' */
import { upTo } from './dom.js';
import { ticks } from './numbers.js';

/** @param {string} base64 */
function bytesOf(base64) {
  return Uint8Array.from(atob(base64), letter => letter.charCodeAt(0));
}

/** @param {SentFrame} frame @returns {Frame} */
export function decode({ time, worlds }) {
  const decoded = worlds.map(world => ({
    ...world,
    attitudes: new Float32Array(bytesOf(world.attitudes).buffer),
    expressed: bytesOf(world.expressed),
  }));
  return { time, worlds: decoded };
}

/** When an intervention is over; Infinity if it stays. @param {Intervention} intervention */
export function endOf({ at, lasts, repeats, until }) {
  return Math.min(at + (lasts ?? Infinity) * (repeats ?? 1), until ?? Infinity);
}

/** The frames of the two worlds that are known, and the one that is shown. */
export class Recording {
  /** @type {number | null} */
  person = null;

  /** The number of the frame that is shown. */
  cursor = 0;

  /** Goes up when frames are replaced, so that what was drawn of them is dropped. */
  revision = 0;

  /** @param {Session} session @param {SentFrame[]} laterFrames */
  constructor(session, laterFrames) {
    this.session = session;
    this.interventions = session.interventions;
    this.frames = [session.frame, ...laterFrames].map(decode);
  }

  get now() {
    return this.frames[this.cursor];
  }

  /** The number of the frame at the run's end. */
  get lastFrame() {
    return this.frames.length - 1;
  }

  get finished() {
    return this.cursor === this.lastFrame;
  }

  /** A run of under a year is told in posts, since its years would round to 0. */
  get unit() {
    return this.#isShort ? 'post' : 'year';
  }

  get clock() {
    const { duration, postsPerYear } = this.session;
    const { time } = this.now;
    const now = this.#isShort ? `Post ${this.amount(time)}` : `Year ${(time / postsPerYear).toFixed(1)}`;
    return `${now} of ${this.amount(duration)}`;
  }

  get #isShort() {
    return this.session.duration < this.session.postsPerYear;
  }

  /** A time in the run's unit. @param {number} posts */
  amount(posts) {
    const count = this.#isShort ? posts : posts / this.session.postsPerYear;
    return count.toLocaleString('en', { maximumFractionDigits: 2 });
  }

  /** The times to label on an axis, in posts. @param {number} most */
  timeMarks(most) {
    const unit = this.#isShort ? 1 : this.session.postsPerYear;
    const marks = ticks(0, this.session.duration / unit, this.#isShort ? most / 2 : most);
    return marks.map(mark => mark * unit).filter(posts => !this.#isShort || Number.isInteger(posts));
  }

  /**
   * Where these people's attitudes on a topic are in a world's arrays.
   * @param {number[]} people @param {number} topic
   */
  rows(people, topic) {
    const { topics, identities } = this.session;
    return people.flatMap(person => {
      const first = (person * topics + topic) * identities;
      return upTo(identities).map(identity => first + identity);
    });
  }
}
