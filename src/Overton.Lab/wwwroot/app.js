/** @import { Intervention, Preset, Scenario, Setup } from './types.js' */
import { ask, Refusal } from './api.js';
import { byId, field, showProblem } from './dom.js';
import { Interventions } from './interventions.js';
import { PersonView } from './person.js';
import { PostPanel } from './post.js';
import { Presets } from './presets.js';
import { Repeater } from './repeat.js';
import { Run } from './run.js';
import { Settings } from './settings.js';
import { copyLink, exportScenario, readLink, savePage } from './sharing.js';
import { Stage } from './stage.js';
import { animate, Transport } from './transport.js';

const FIRST_PRESET = 'Runaway';

/** Connects the controls to one run at a time. */
class Lab {
  #transport = new Transport(() => this.#togglePlay(), frame => this.#seek(frame));
  #personView = new PersonView();
  #postPanel = new PostPanel();
  #repeater = new Repeater();

  /** Requests go one at a time, so that "now" means the same to the page and the server. */
  #queue = Promise.resolve();

  /** @type {Run | null} */
  #run = null;

  /** What a restart keeps: the interventions of the preset or link, not those added since. @type {Intervention[]} */
  #planned = [];

  /** The frame that the slider or a link asked for, until it is reached. @type {number | null} */
  #sought = null;

  /** @param {Setup} setup */
  constructor(setup) {
    this.stage = new Stage(setup.measures, person => this.#pick(person));
    this.presets = new Presets(setup.presets, setup.lesson, preset => this.#choose(preset));
    this.settings = new Settings(setup.parameters, setup.networks, () => this.#changeSettings());
    this.interventions = new Interventions(setup.kinds, change => this.#intervene(change));

    byId('restart').onclick = () => this.#restart();
    byId('seed').onchange = () => this.#changeSettings();
    byId('step').onclick = () => this.#step();
    byId('next-post').onclick = () => this.#step();
    byId('post-world').onchange = () => this.#withRun(run => this.#postPanel.retell(run));
    byId('person').onchange = () => {
      const typed = field('person').value;
      this.#pick(typed === '' ? null : Number(typed) - 1);
    };
    byId('repeat').onclick = () => this.#withRun(async run => void this.#repeater.toggle(run.scenario));
    byId('save-page').onclick = () => this.#withRun(run => savePage(run, this.presets.chosen));
    byId('export').onclick = () => this.#withRun(exportScenario);
    byId('share').onclick = () => this.#withRun(copyLink);
    addEventListener('hashchange', () => this.#followLink());
    addEventListener('resize', () => this.#postPanel.draw());

    this.#choose(setup.presets.find(preset => preset.name === FIRST_PRESET) ?? setup.presets[0]);
    this.#followLink();
  }

  /** @param {number} seconds The real time that has passed. */
  async tick(seconds) {
    const run = this.#run;
    const frames = run && this.#transport.playing ? this.#transport.framesDue(run, seconds) : 0;
    if (!run || (frames === 0 && this.#sought === null)) {
      return;
    }

    await this.#enqueue(async () => {
      // The run may have been paused or replaced while this waited its turn.
      if (run === this.#run && this.#sought !== null) {
        await this.#approach(run, this.#sought);
      } else if (run === this.#run && this.#transport.playing) {
        await run.advance(frames);
      }
    });
  }

  /** A known frame is shown at once, and a later one is played to. @param {Run} run @param {number} frame */
  async #approach(run, frame) {
    run.cursor = Math.min(frame, run.frames.length - 1);
    if (run.cursor < frame || run.person !== null) {
      await run.advance(frame - run.cursor);
    }
    if (run.cursor === this.#sought) {
      this.#sought = null;
    }
  }

  /** @param {() => Promise<void>} action */
  #enqueue(action) {
    this.#queue = this.#queue
      .then(action)
      .catch(error => {
        this.#transport.playing = false;
        this.#sought = null;
        showProblem(error);
      })
      .then(() => this.#show());
    return this.#queue;
  }

  /** The action comes once the slider's moment is reached. @param {(run: Run) => Promise<void>} action */
  #withRun(action) {
    showProblem();
    this.#enqueue(async () => {
      while (this.#run && this.#sought !== null) {
        await this.#approach(this.#run, this.#sought);
      }
      if (this.#run) {
        await action(this.#run);
      }
    });
  }

  /** @param {(run: Run) => Intervention[]} change */
  #intervene(change) {
    this.#withRun(async run => {
      await run.intervene(change(run));
      this.#repeater.clear();
    });
  }

  /** @param {number} frame */
  #seek(frame) {
    this.#transport.playing = false;
    this.#sought = frame;
  }

  #step() {
    this.#transport.playing = false;
    this.#withRun(run => this.#postPanel.step(run));
  }

  #togglePlay() {
    const play = !this.#transport.playing;
    this.#withRun(async run => {
      run.cursor = play && run.finished ? 0 : run.cursor;
      this.#transport.playing = play;
    });
  }

  /** @param {Preset} preset */
  #choose(preset) {
    const scenario = { seed: '1', model: {}, intervention: [], ...preset.scenario };
    this.#transport.playing = false;
    this.presets.show(preset);
    this.interventions.reset(scenario.intervention);
    this.#load(scenario, 0);
  }

  #followLink() {
    this.#enqueue(async () => {
      const link = readLink();
      if (link) {
        this.#transport.playing = false;
        this.presets.show(null);
        this.#load(link.scenario, link.time);
      }
    });
  }

  #changeSettings() {
    this.presets.noteDeparture();
    this.#restart();
  }

  #restart() {
    this.#load({ seed: field('seed').value, model: this.settings.read(), intervention: this.#planned }, 0);
  }

  /** @param {Scenario} scenario @param {number} time */
  #load(scenario, time) {
    showProblem();
    this.settings.show(scenario.model);
    field('seed').value = scenario.seed;
    this.#enqueue(async () => {
      const run = await this.#open(scenario);
      this.#run = run;
      this.#planned = scenario.intervention;
      this.#sought = time > 0 ? run.frameAt(time) : null;
      field('person').value = '';
      field('person').max = `${run.session.agents}`;
      this.#repeater.clear();
    });
  }

  /** A changed setting can leave no room for the planned interventions. @param {Scenario} scenario */
  async #open(scenario) {
    try {
      return await Run.open(scenario);
    } catch (error) {
      if (!(error instanceof Refusal) || scenario.intervention !== this.#planned) {
        throw error;
      }

      const run = await Run.open({ ...scenario, intervention: [] });
      this.presets.noteDeparture(`The interventions do not fit, and are left out. ${error.message}`);
      return run;
    }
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
    const run = this.#run;
    if (run) {
      this.#transport.show(run, this.#sought ?? run.cursor);
      this.stage.show(run);
      this.interventions.show(run);
      this.#postPanel.follow(run);
      this.#personView.show(run.details, Number(field('active_share').value));
    }
  }
}

/** @param {Setup} setup */
function start(setup) {
  const lab = new Lab(setup);
  return animate(seconds => lab.tick(seconds));
}

ask('setup').then(start).catch(showProblem);
