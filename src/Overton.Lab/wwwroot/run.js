/** @import { Frame, Intervention, Person, Scenario, SentFrame, Session } from './types.js' */
import { ask, Refusal } from './api.js';
import { upTo } from './dom.js';

/** @param {string} base64 */
function bytesOf(base64) {
  return Uint8Array.from(atob(base64), letter => letter.charCodeAt(0));
}

/** @param {SentFrame} frame @returns {Frame} */
function decode({ time, worlds }) {
  const decoded = worlds.map(world => ({
    ...world,
    attitudes: new Float32Array(bytesOf(world.attitudes).buffer),
    expressed: bytesOf(world.expressed),
  }));
  return { time, worlds: decoded };
}

/** One run of the two worlds, with every frame so far. */
export class Run {
  /** @type {number | null} */
  person = null;

  /** The picked person in each world. @type {Person[] | null} */
  details = null;

  /** @param {Scenario} scenario @param {Session} session */
  constructor(scenario, session) {
    this.session = session;
    this.scenario = { ...scenario, intervention: session.interventions };
    this.frames = [decode(session.frame)];
  }

  /** @param {Scenario} scenario */
  static async open(scenario) {
    return new Run(scenario, await ask('sessions', { scenario }));
  }

  get now() {
    return this.frames[this.frames.length - 1];
  }

  get finished() {
    return this.now.time >= this.session.duration;
  }

  /** @param {number} posts */
  years(posts) {
    return Number((posts / this.session.postsPerYear).toFixed(2));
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

  /**
   * Goes on by up to this many frames, under these interventions. If the server refuses them, nothing changes.
   * @param {number} frames @param {Intervention[]} [intervention]
   */
  async advance(frames, intervention = this.scenario.intervention) {
    const scenario = { ...this.scenario, intervention };
    const request = () => ask(`sessions/${this.session.id}`, { scenario, frames, person: this.person });
    const answer = await request().catch(async error => {
      if (!(error instanceof Refusal && error.status === 404)) {
        throw error;
      }
      await this.#reopen();
      return request();
    });
    this.scenario = scenario;
    this.details = answer.person;
    for (const frame of answer.frames.map(decode)) {
      this.frames[Math.ceil(frame.time / this.session.postsPerFrame)] = frame;
    }
  }

  /** The server no longer holds this run. Runs repeat exactly, so a new one can be led to the present. */
  async #reopen() {
    const again = await Run.open(this.scenario);
    while (again.frames.length < this.frames.length) {
      await again.advance(this.frames.length - again.frames.length);
    }
    this.session = again.session;
  }
}
