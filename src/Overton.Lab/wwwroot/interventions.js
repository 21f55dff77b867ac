/** @import { Intervention, Kind } from './types.js' */
/** @import { Run } from './run.js' */
import { byId, make } from './dom.js';

/** The one of this kind that is in force or still to come. @param {Run} run @param {Kind} kind */
function pending(run, kind) {
  return run.scenario.intervention.find(each => each.kind === kind.key && each.at + (each.lasts ?? Infinity) > run.now.time);
}

/**
 * The run's interventions after one press of a kind's button: started now, lifted now, or called off.
 * @param {Run} run @param {Kind} kind @param {string} strength @returns {Intervention[]}
 */
function toggled(run, kind, strength) {
  const [all, now, current] = [run.scenario.intervention, run.now.time, pending(run, kind)];
  if (!current) {
    return [...all, { kind: kind.key, strength, at: now }];
  }
  return current.at >= now ? all.filter(each => each !== current) : all.map(each => (each === current ? { ...each, lasts: now - each.at } : each));
}

/** A strength and a button for each kind of intervention, and a list of what was done. */
export class Interventions {
  /** @param {Kind[]} kinds @param {(change: (run: Run) => Intervention[]) => void} onChange */
  constructor(kinds, onChange) {
    this.rows = kinds.map(kind => {
      const strength = make('input', { id: `${kind.key}-strength`, value: `${kind.strength}`, inputMode: 'decimal' });
      const button = make('button', { id: kind.key });
      button.addEventListener('click', () => button.ariaDisabled !== 'true' && onChange(run => toggled(run, kind, strength.value)));
      byId('kinds').append(make('div', { className: 'kind' }, make('label', { htmlFor: strength.id }, kind.label, make('small', {}, kind.strengthLabel)), strength, button));
      return { kind, strength, button };
    });
  }

  /** @param {Run} run */
  show(run) {
    for (const { kind, strength, button } of this.rows) {
      const current = pending(run, kind);
      const verb = !current ? 'Start' : current.at > run.now.time ? 'Cancel' : 'Lift';
      Object.assign(button, { textContent: verb, ariaLabel: `${verb}: ${kind.label}`, ariaDisabled: `${run.finished}`, className: current ? 'main' : '' });
      Object.assign(strength, current ? { readOnly: true, value: `${current.strength}` } : { readOnly: false });
    }

    byId('history').replaceChildren(...run.scenario.intervention.map(({ kind, strength, at, lasts }) => make('li', {},
      `${this.rows.find(row => row.kind.key === kind)?.kind.label} (${strength}), from year ${run.years(at)}${lasts ? ` to ${run.years(at + lasts)}` : ''}`)));
  }
}
