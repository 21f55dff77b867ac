/** @import { Intervention, Preset, Scenario, Setup } from './types.js' */
import { ask } from './api.js';
import { byId, field, make, showProblem } from './dom.js';
import { Interventions } from './interventions.js';
import { PersonView } from './person.js';
import { Repeater } from './repeat.js';
import { Run } from './run.js';
import { Settings } from './settings.js';
import { copyLink, exportScenario, readLink } from './sharing.js';
import { Worlds } from './worlds.js';

const FIRST_PRESET = 'Runaway';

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

  /** @param {Setup} setup */
  constructor(setup) {
    this.settings = new Settings(setup.parameters, () => this.#restart(true));
    this.interventions = new Interventions(setup.kinds, change => this.#withRun(async run => {
      await run.advance(0, change(run));
      this.#repeater.clear();
    }));
    this.presets = setup.presets.map(preset => ({ preset, button: make('button', { onclick: () => this.#choose(preset) }, preset.name) }));
    byId('presets').append(...this.presets.map(({ button }) => button));

    byId('play').onclick = () => this.#togglePlay();
    byId('restart').onclick = () => this.#restart(false);
    byId('seed').onchange = () => this.#restart(false);
    byId('person').onchange = () => this.#pick(field('person').value === '' ? null : Number(field('person').value) - 1);
    byId('repeat').onclick = () => this.#withRun(async run => void this.#repeater.toggle(run.scenario));
    byId('export').onclick = () => this.#withRun(exportScenario);
    byId('share').onclick = () => this.#withRun(copyLink);
    addEventListener('hashchange', () => this.#followLink());
    addEventListener('resize', () => this.#worlds?.draw());
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => this.#worlds?.draw());
  }

  /** Never returns. It waits on animation frames, so a hidden tab asks for nothing. */
  async start() {
    this.#choose((this.presets.find(({ preset }) => preset.name === FIRST_PRESET) ?? this.presets[0]).preset);
    this.#followLink();
    for (let last = performance.now(), owed = 0; ;) {
      const now = await new Promise(requestAnimationFrame);
      const run = this.#worlds?.run;
      const seconds = Math.min(Math.max(now - last, 1) / 1000, 0.25);
      last = now;
      if (run && !run.finished && (this.#playing || run.now.time < this.#restoreTo)) {
        const { postsPerFrame, postsPerYear } = run.session;
        owed += this.#playing ? (seconds * Number(field('speed').value) * postsPerYear) / postsPerFrame : Math.ceil((this.#restoreTo - run.now.time) / postsPerFrame);
        const frames = Math.min(Math.floor(owed), 1000);
        owed = frames < 1000 ? owed - frames : 0;
        await (frames > 0 && this.#enqueue(async () => (run === this.#worlds?.run && (this.#playing || run.now.time < this.#restoreTo) ? run.advance(frames) : undefined)));
      }
    }
  }

  /** @param {() => Promise<void>} action */
  #enqueue(action) {
    this.#queue = this.#queue.then(action).catch(error => {
      [this.#playing, this.#restoreTo] = [false, 0];
      showProblem(error);
    }).then(() => this.#show());
    return this.#queue;
  }

  /** @param {(run: Run) => Promise<void>} action */
  #withRun(action) {
    showProblem();
    this.#enqueue(async () => (this.#worlds ? action(this.#worlds.run) : undefined));
  }

  #togglePlay() {
    const play = !this.#playing;
    if (this.#worlds?.run.finished) {
      this.#restart(false);
    }
    this.#withRun(async () => {
      [this.#playing, this.#restoreTo] = [play, 0];
    });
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
    this.presets.forEach(({ preset, button }) => (button.ariaPressed = `${preset === chosen}`));
    byId('notes').textContent = notes;
  }

  /** @param {boolean} settingsChanged */
  #restart(settingsChanged) {
    if (settingsChanged) {
      this.#label(null, 'Your own settings.');
    }
    this.#load({ seed: field('seed').value, model: this.settings.read(), intervention: settingsChanged ? [] : this.#planned }, 0);
  }

  /** @param {Scenario} scenario @param {number} time */
  #load(scenario, time) {
    showProblem();
    this.settings.show(scenario.model);
    field('seed').value = scenario.seed;
    this.#enqueue(async () => {
      const run = await Run.open(scenario);
      [this.#planned, this.#restoreTo, field('person').value, field('person').max] = [scenario.intervention, time, '', `${run.session.agents}`];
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
      this.interventions.show(run);
      this.#personView.show(run.details, Number(field('active_share').value));
    }
  }
}

ask('setup').then(setup => new Lab(setup).start()).catch(showProblem);
