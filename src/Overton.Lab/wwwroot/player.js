// The whole program of a saved page. Its run is inside the page, so it asks no server for anything.

/** @import { SavedRun } from './types.js' */
import { byId, make } from './dom.js';
import { describe } from './history.js';
import { Recording } from './recording.js';
import { Stage } from './stage.js';
import { animate, Transport } from './transport.js';

/** @type {SavedRun} */
const saved = JSON.parse(byId('saved-run').textContent);
const run = new Recording(saved.session, saved.frames);
const stage = new Stage(saved.setup.measures, pick);
const transport = new Transport(togglePlay, seek);

function show() {
  transport.show(run);
  stage.show(run);
}

/** @param {number} person */
function pick(person) {
  run.person = person === run.person ? null : person;
  show();
}

function togglePlay() {
  transport.playing = !transport.playing;
  run.cursor = transport.playing && run.finished ? 0 : run.cursor;
  show();
}

/** @param {number} frame */
function seek(frame) {
  transport.playing = false;
  run.cursor = frame;
  show();
}

/** @param {number} seconds */
function tick(seconds) {
  if (transport.playing) {
    run.cursor = Math.min(run.cursor + transport.framesDue(run, seconds), run.lastFrame);
    show();
  }
}

function introduce() {
  document.title = `${saved.title}: saved from the Overton lab`;
  byId('title').textContent = saved.title;
  byId('notes').textContent = saved.notes;
  document.querySelector('main')?.classList.add('saved');

  const lines = run.interventions.map(each => describe(run, saved.setup.kinds, each));
  if (lines.length === 0) {
    lines.push('The platform does nothing, so both worlds are the same.');
  }
  byId('history').append(...lines.map(line => make('li', {}, line)));

  const summary = make('summary', {}, 'The scenario, which “overton run” repeats exactly');
  byId('worlds').append(make('details', {}, summary, make('pre', {}, saved.toml)));
}

introduce();
show();
animate(tick);
