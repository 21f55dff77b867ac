/** @import { Intervention, Person, Scenario, SentFrame, Session, ToldPost } from './types.js' */
import { ask, Refusal } from './api.js';
import { decode, Recording } from './recording.js';

/** A recording that the server adds to, and whose future can be changed. */
export class Run extends Recording {
  /** The picked person in each world. @type {Person[] | null} */
  details = null;

  #start;

  /** @param {Scenario} scenario @param {Session} session */
  constructor(scenario, session) {
    super(session, []);
    this.#start = scenario;
  }

  /** @param {Scenario} scenario */
  static async open(scenario) {
    return new Run(scenario, await ask('sessions', { scenario }));
  }

  /** @returns {Scenario} */
  get scenario() {
    return { ...this.#start, intervention: this.interventions };
  }

  get lastFrame() {
    return this.frameAt(this.session.duration);
  }

  /** The number of the first frame at or after a time. @param {number} time */
  frameAt(time) {
    return Math.ceil(Math.min(time, this.session.duration) / this.session.postsPerFrame);
  }

  /** Goes on by up to this many frames. @param {number} frames */
  async advance(frames) {
    this.#keep(await this.#ask('', { frames }));
  }

  /**
   * Drops the frames after this moment, and goes on under these interventions. If they are refused, nothing changes.
   * @param {Intervention[]} intervention
   */
  async intervene(intervention) {
    const answer = await this.#ask('', { scenario: { ...this.scenario, intervention } });
    this.interventions = answer.interventions;
    this.frames.length = this.cursor + 1;
    this.revision++;
    this.#keep(answer);
  }

  /**
   * The first post after this many, by the picked person if there is one.
   * @param {number} after @param {number} world @param {number | null} topic
   * @returns {Promise<ToldPost>}
   */
  explain(after, world, topic) {
    return this.#ask('/post', { after, world, topic });
  }

  /** @param {{ frames: SentFrame[], person: Person[] | null }} answer */
  #keep({ frames, person }) {
    this.details = person;
    for (const frame of frames) {
      this.cursor = this.frameAt(frame.time);
      this.frames[this.cursor] = decode(frame);
    }
  }

  /** @param {string} route @param {object} fields */
  async #ask(route, fields) {
    const body = { scenario: this.scenario, time: this.now.time, person: this.person, ...fields };
    try {
      return await ask(`sessions/${this.session.id}${route}`, body);
    } catch (error) {
      if (!(error instanceof Refusal && error.status === 404)) {
        throw error;
      }

      // The server no longer holds this run. Runs repeat exactly, so a new one can go to the same moment.
      this.session = await ask('sessions', { scenario: this.scenario });
      return ask(`sessions/${this.session.id}${route}`, body);
    }
  }
}
