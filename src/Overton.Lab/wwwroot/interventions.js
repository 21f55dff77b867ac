/** @import { Intervention, Kind } from './types.js' */
/** @import { Run } from './run.js' */
import { byId, make } from './dom.js';

/** The one of this kind that is in force or still to come. @param {Run} run @param {Kind} kind */
function pending(run, kind) {
  const ofKind = run.scenario.intervention.filter(each => each.kind === kind.key);
  return ofKind.find(each => each.at + (each.lasts ?? Infinity) > run.now.time);
}

/**
 * The run's interventions after one press of a kind's button: started now, lifted now, or called off.
 * @param {Run} run @param {Kind} kind @param {string} strength @returns {Intervention[]}
 */
function toggled(run, kind, strength) {
  const all = run.scenario.intervention;
  const now = run.now.time;
  const current = pending(run, kind);
  if (!current) {
    return [...all, { kind: kind.key, strength, at: now }];
  }
  if (current.at >= now) {
    return all.filter(each => each !== current);
  }

  const lifted = { ...current, lasts: now - current.at };
  return all.map(each => (each === current ? lifted : each));
}

/** @param {Run} run @param {Intervention | undefined} current */
function verbFor(run, current) {
  if (!current) {
    return 'Start';
  }
  return current.at > run.now.time ? 'Cancel' : 'Lift';
}

/**
 * A line of the history: the strength, every other option that is not at its default, and the years.
 * @param {Run} run @param {Kind} kind @param {Intervention} intervention
 */
function describe(run, kind, intervention) {
  const details = [`${intervention.strength}`];
  for (const option of kind.options) {
    const value = `${intervention[option.key] ?? option.default}`;
    if (!option.isTiming && option.key !== 'strength' && value !== option.default) {
      details.push(`${option.label}: ${value}`);
    }
  }

  const { at, lasts } = intervention;
  const end = lasts ? ` to ${run.years(at + lasts)}` : '';
  return `${kind.label} (${details.join('; ')}), from year ${run.years(at)}${end}`;
}

/** A strength and a button for each kind of intervention, and a list of what was done. */
export class Interventions {
  /** @param {Kind[]} kinds @param {(change: (run: Run) => Intervention[]) => void} onChange */
  constructor(kinds, onChange) {
    this.kinds = Object.fromEntries(kinds.map(kind => [kind.key, kind]));
    this.rows = kinds.map(kind => {
      const strength = make('input', { id: `${kind.key}-strength`, value: `${kind.strength}`, inputMode: 'decimal' });
      const button = make('button', { id: kind.key });
      button.addEventListener('click', () => {
        if (button.ariaDisabled !== 'true') {
          onChange(run => toggled(run, kind, strength.value));
        }
      });

      const label = make('label', { htmlFor: strength.id }, kind.label, make('small', {}, kind.strengthLabel));
      byId('kinds').append(make('div', { className: 'kind' }, label, strength, button));
      return { kind, strength, button };
    });
  }

  /** @param {Run} run */
  show(run) {
    for (const { kind, strength, button } of this.rows) {
      const current = pending(run, kind);
      const verb = verbFor(run, current);
      button.textContent = verb;
      button.ariaLabel = `${verb}: ${kind.label}`;
      button.ariaDisabled = `${run.finished}`;
      button.className = current ? 'main' : '';
      strength.readOnly = current !== undefined;
      if (current) {
        strength.value = `${current.strength}`;
      }
    }

    const lines = run.scenario.intervention.map(each => describe(run, this.kinds[each.kind], each));
    byId('history').replaceChildren(...lines.map(line => make('li', {}, line)));
  }
}
