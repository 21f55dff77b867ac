/** @import { Intervention, Preset, Scenario, Setup } from './types.js' */
import { ask } from './api.js';
import { byId, field, make, showProblem } from './dom.js';
import { Interventions } from './interventions.js';
import { MeasureTable } from './measures.js';
import { PersonView } from './person.js';
import { Repeater } from './repeat.js';
import { Run } from './run.js';
import { Settings } from './settings.js';
import { copyLink, exportScenario, readLink } from './sharing.js';
import { Worlds } from './worlds.js';

const FIRST_PRESET = 'Runaway';
const MOST_FRAMES_AT_ONCE = 1000;
const LONGEST_STEP_SECONDS = 0.25;

/** Connects the controls to one run at a time. */
class Lab {
  #personView = new PersonView();
  #repeater = new Repeater();

  /** Requests go one at a time, so that "now" means the same to the page and the server. */
  #queue = Promise.resolve();

  /** @type {Worlds | null} */
  #worlds = null;

  /** What a restart keeps: the interventions of the preset or link, not those added since. @type {Intervention[]} */
  #planned = [];
  #playing = false;

  /** The time that a link asked for, until it is reached. */
  #restoreTo = 0;

  /** The fraction of a frame that was due, but not yet played. */
  #framesOwed = 0;

  /** @param {Setup} setup */
  constructor(setup) {
    this.settings = new Settings(setup.parameters, () => this.#restart(true));
    this.interventions = new Interventions(setup.kinds, change => this.#intervene(change));
    this.measures = new MeasureTable(setup.measures);
    this.presets = setup.presets.map(preset => {
      const button = make('button', { onclick: () => this.#choose(preset) }, preset.name);
      return { preset, button };
    });
    byId('presets').append(...this.presets.map(({ button }) => button));

    byId('play').onclick = () => this.#togglePlay();
    byId('restart').onclick = () => this.#restart(false);
    byId('seed').onchange = () => {
      // A preset's notes tell what happens with its own seed.
      this.#label(null, 'Your own seed.');
      this.#restart(false);
    };
    byId('person').onchange = () => {
      const typed = field('person').value;
      this.#pick(typed === '' ? null : Number(typed) - 1);
    };
    byId('repeat').onclick = () => this.#withRun(async run => void this.#repeater.toggle(run.scenario));
    byId('export').onclick = () => this.#withRun(exportScenario);
    byId('share').onclick = () => this.#withRun(copyLink);
    addEventListener('hashchange', () => this.#followLink());
    addEventListener('resize', () => this.#worlds?.draw());
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => this.#worlds?.draw());
  }

  /** Never returns. It waits on animation frames, so a hidden tab asks for nothing. */
  async start() {
    const first = this.presets.find(({ preset }) => preset.name === FIRST_PRESET) ?? this.presets[0];
    this.#choose(first.preset);
    this.#followLink();

    let last = performance.now();
    while (true) {
      const now = await new Promise(requestAnimationFrame);
      const seconds = Math.min(Math.max(now - last, 1) / 1000, LONGEST_STEP_SECONDS);
      last = now;
      await this.#play(seconds);
    }
  }

  /** @param {number} seconds The real time that has passed. */
  async #play(seconds) {
    const run = this.#worlds?.run;
    if (!run || run.finished || !this.#isMoving(run)) {
      return;
    }

    this.#framesOwed += this.#framesDue(run, seconds);
    const frames = Math.min(Math.floor(this.#framesOwed), MOST_FRAMES_AT_ONCE);
    this.#framesOwed = frames < MOST_FRAMES_AT_ONCE ? this.#framesOwed - frames : 0;
    if (frames <= 0) {
      return;
    }

    await this.#enqueue(async () => {
      // The run may have been paused or replaced while this waited its turn.
      if (run === this.#worlds?.run && this.#isMoving(run)) {
        await run.advance(frames);
      }
    });
  }

  /** @param {Run} run */
  #isMoving(run) {
    return this.#playing || run.now.time < this.#restoreTo;
  }

  /** @param {Run} run @param {number} seconds */
  #framesDue(run, seconds) {
    const { postsPerFrame, postsPerYear } = run.session;
    if (!this.#playing) {
      return Math.ceil((this.#restoreTo - run.now.time) / postsPerFrame);
    }

    const years = seconds * Number(field('speed').value);
    return (years * postsPerYear) / postsPerFrame;
  }

  /** @param {() => Promise<void>} action */
  #enqueue(action) {
    this.#queue = this.#queue
      .then(action)
      .catch(error => {
        this.#setPlaying(false);
        showProblem(error);
      })
      .then(() => this.#show());
    return this.#queue;
  }

  /** @param {(run: Run) => Promise<void>} action */
  #withRun(action) {
    showProblem();
    this.#enqueue(async () => {
      if (this.#worlds) {
        await action(this.#worlds.run);
      }
    });
  }

  /** @param {(run: Run) => Intervention[]} change */
  #intervene(change) {
    this.#withRun(async run => {
      await run.advance(0, change(run));
      this.#repeater.clear();
    });
  }

  /** Also stops the restoring of a link. @param {boolean} playing */
  #setPlaying(playing) {
    this.#playing = playing;
    this.#restoreTo = 0;
  }

  #togglePlay() {
    const play = !this.#playing;
    if (this.#worlds?.run.finished) {
      this.#restart(false);
    }
    this.#withRun(async () => this.#setPlaying(play));
  }

  /** @param {Preset} preset */
  #choose(preset) {
    this.#label(preset, preset.notes);
    this.#load({ seed: '1', model: {}, intervention: [], ...preset.scenario }, 0);
  }

  #followLink() {
    this.#enqueue(async () => {
      const link = readLink();
      if (link) {
        this.#playing = false;
        this.#label(null, 'Restored from a link.');
        this.#load(link.scenario, link.time);
      }
    });
  }

  /** @param {Preset | null} chosen @param {string} notes */
  #label(chosen, notes) {
    for (const { preset, button } of this.presets) {
      button.ariaPressed = `${preset === chosen}`;
    }
    byId('notes').textContent = notes;
  }

  /** @param {boolean} settingsChanged */
  #restart(settingsChanged) {
    if (settingsChanged) {
      this.#label(null, 'Your own settings.');
    }
    const intervention = settingsChanged ? [] : this.#planned;
    this.#load({ seed: field('seed').value, model: this.settings.read(), intervention }, 0);
  }

  /** @param {Scenario} scenario @param {number} time */
  #load(scenario, time) {
    showProblem();
    this.settings.show(scenario.model);
    field('seed').value = scenario.seed;
    this.#enqueue(async () => {
      const run = await Run.open(scenario);
      this.#planned = scenario.intervention;
      this.#restoreTo = time;
      field('person').value = '';
      field('person').max = `${run.session.agents}`;
      this.#worlds = new Worlds(run, person => this.#pick(person));
      this.#repeater.clear();
    });
  }

  /** @param {number | null} person */
  #pick(person) {
    this.#withRun(async run => {
      run.person = person === null ? null : Math.min(Math.max(Math.round(person), 0), run.session.agents - 1);
      field('person').value = run.person === null ? '' : `${run.person + 1}`;
      await run.advance(0);
    });
  }

  #show() {
    const run = this.#worlds?.run;
    this.#playing &&= !run?.finished;
    byId('play').textContent = this.#playing ? 'Pause' : 'Play';
    if (run) {
      byId('clock').textContent = `Year ${run.years(run.now.time).toFixed(1)} of ${run.years(run.session.duration)}`;
      this.#worlds?.draw();
      this.measures.show(run);
      this.interventions.show(run);
      this.#personView.show(run.details, Number(field('active_share').value));
    }
  }
}

ask('setup').then(setup => new Lab(setup).start()).catch(showProblem);
