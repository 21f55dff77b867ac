/** @import { Scenario } from './types.js' */
/** @import { Run } from './run.js' */
import { ask } from './api.js';
import { byId, field, make } from './dom.js';

/** @param {Run} run */
export async function exportScenario(run) {
  const { toml } = await ask('export', { scenario: run.scenario });
  const href = `data:application/toml;charset=utf-8,${encodeURIComponent(toml)}`;
  make('a', { href, download: 'lab.toml' }).click();
  byId('export-text').textContent = '“overton run lab.toml” repeats both worlds exactly, to the end of the run. '
    + 'Add “--set replicates=200” for more seeds.';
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
