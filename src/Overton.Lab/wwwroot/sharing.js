/** @import { Preset, Scenario } from './types.js' */
/** @import { Run } from './run.js' */
import { ask, gone, send } from './api.js';
import { byId, field, make } from './dom.js';

/** How long a saved page is kept for the browser to write it. */
const DOWNLOAD_MILLISECONDS = 600_000;

/** @param {Run} run */
export async function exportScenario(run) {
  const { toml } = await ask('export', { scenario: run.scenario });
  const href = `data:application/toml;charset=utf-8,${encodeURIComponent(toml)}`;
  make('a', { href, download: 'lab.toml' }).click();
  byId('export-text').textContent = '“overton run lab.toml” repeats both worlds exactly, to the end of the run. '
    + 'Add “--set replicates=200” for more seeds.';
}

/** @param {Run} run @param {Preset | null} preset */
export async function savePage(run, preset) {
  byId('export-text').textContent = 'Playing both worlds to the end…';
  const notes = field('page-notes').value;
  const hasDeparted = run.revision > 0 || byId('departure').textContent !== '';
  const caveat = hasDeparted && notes === preset?.notes
    ? '\nThe settings or interventions were changed after these notes were written, so the run may differ from them.'
    : '';
  try {
    const response = await send('page', { scenario: run.scenario, title: preset?.name, notes: notes + caveat });
    const page = await response.blob().catch(gone);
    const href = URL.createObjectURL(page);
    make('a', { href, download: 'overton.html' }).click();
    setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MILLISECONDS);
    const megabytes = (page.size / 1e6).toFixed(1);
    byId('export-text').textContent = `overton.html (${megabytes} MB) plays both worlds in a browser, with no server.`;
  } catch (error) {
    byId('export-text').textContent = '';
    throw error;
  }
}

/** @param {Run} run */
export async function copyLink(run) {
  const state = JSON.stringify({ scenario: run.scenario, time: run.now.time });
  const link = `${location.origin}/#${encodeURIComponent(state)}`;
  Object.assign(field('link'), { value: link, hidden: false });
  const copied = await navigator.clipboard.writeText(link).then(() => true, () => false);
  const lead = copied ? 'Copied.' : 'Copy this link.';
  byId('export-text').textContent = `${lead} It restores this run at this moment, wherever a lab runs on this port.`;
}

/**
 * What the address holds, if anything. The server checks the scenario.
 * @returns {{ scenario: Scenario, time: number } | null}
 */
export function readLink() {
  if (location.hash.length <= 1) {
    return null;
  }
  try {
    const { scenario, time } = JSON.parse(decodeURIComponent(location.hash.slice(1)));
    const complete = { seed: '1', intervention: [], ...scenario, model: { ...scenario.model } };
    return { scenario: complete, time: Number(time) || 0 };
  } catch {
    throw new Error('This link is damaged or cut short, so it was not restored.');
  }
}
