/** @import { Intervention, Kind, Option } from './types.js' */
/** @import { Run } from './run.js' */
import { byId, make } from './dom.js';

/** The one of this kind that is in force or still to come. @param {Run} run @param {Kind} kind */
function pending(run, kind) {
  const ofKind = run.scenario.intervention.filter(each => each.kind === kind.key);
  return ofKind.find(each => each.at + (each.lasts ?? Infinity) > run.now.time);
}

/**
 * The run's interventions after one press of a kind's button: started now, lifted now, or called off.
 * @param {Run} run @param {Kind} kind @param {Record<string, string>} typed @returns {Intervention[]}
 */
function toggled(run, kind, typed) {
  const all = run.scenario.intervention;
  const now = run.now.time;
  const current = pending(run, kind);
  if (!current) {
    return [...all, { kind: kind.key, strength: kind.strength, ...typed, at: now }];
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

/** The options beside the strength and the timing. @param {Kind} kind */
function ownOptions(kind) {
  return kind.options.filter(option => !option.isTiming && option.key !== 'strength');
}

/**
 * An option as it could be typed. A time without a unit is in posts.
 * @param {Intervention} intervention @param {Option} option
 */
function textOf(intervention, option) {
  const text = `${intervention[option.key] ?? option.default}`;
  return option.isTime && /^\d+$/.test(text) ? `${text} posts` : text;
}

/** @param {Kind} kind @param {Option} option */
function makeOption(kind, option) {
  const input = make('input', { id: `${kind.key}-${option.key}`, value: option.default });
  if (option.default === '') {
    input.placeholder = option.isTime ? 'e.g. 0.5 years' : 'not set';
  }
  const label = make('label', { htmlFor: input.id }, option.label, make('small', {}, option.meaning));
  return { option, input, element: make('div', { className: 'option' }, label, input) };
}

/**
 * A line of the history: the strength, every other option that is not at its default, and the years.
 * @param {Run} run @param {Kind} kind @param {Intervention} intervention
 */
function describe(run, kind, intervention) {
  const details = [`${intervention.strength}`];
  for (const option of ownOptions(kind)) {
    const value = textOf(intervention, option);
    if (value !== option.default) {
      const caveat = value.trim().toLowerCase() === 'farthest' ? ', which is more than a platform could know' : '';
      details.push(`${option.label}: ${value}${caveat}`);
    }
  }

  const { at, lasts } = intervention;
  const end = lasts ? ` to ${run.years(at + lasts)}` : '';
  return `${kind.label} (${details.join('; ')}), from year ${run.years(at)}${end}`;
}

/** A strength, options and a button for each kind of intervention, and a list of what was done. */
export class Interventions {
  /** @param {Kind[]} kinds @param {(change: (run: Run) => Intervention[]) => void} onChange */
  constructor(kinds, onChange) {
    this.kinds = Object.fromEntries(kinds.map(kind => [kind.key, kind]));
    this.rows = kinds.map(kind => {
      const strength = make('input', { id: `${kind.key}-strength`, value: `${kind.strength}`, inputMode: 'decimal' });
      const options = ownOptions(kind).map(option => makeOption(kind, option));
      const button = make('button', { id: kind.key });
      button.addEventListener('click', () => {
        if (button.ariaDisabled !== 'true') {
          // An empty option is left out, and so has its default.
          const given = options.filter(({ input }) => input.value.trim() !== '');
          const typed = Object.fromEntries(given.map(({ option, input }) => [option.key, input.value]));
          onChange(run => toggled(run, kind, { ...typed, strength: strength.value }));
        }
      });

      const label = make('label', { htmlFor: strength.id }, kind.label, make('small', {}, kind.strengthLabel));
      byId('kinds').append(make('div', { className: 'kind' }, label, strength, button));
      if (options.length > 0) {
        const names = options.map(({ option }) => option.key).join(', ');
        const summary = make('summary', { ariaLabel: `Options: ${kind.label}` }, `Options: ${names}`);
        const fields = options.map(({ element }) => element);
        byId('kinds').append(make('details', { id: `${kind.key}-options` }, summary, ...fields));
      }
      return { kind, strength, options, button };
    });
  }

  /** @param {Run} run */
  show(run) {
    for (const { kind, strength, options, button } of this.rows) {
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
      for (const { option, input } of options) {
        input.readOnly = current !== undefined;
        if (current) {
          input.value = textOf(current, option);
        }
      }
    }

    const lines = run.scenario.intervention.map(each => describe(run, this.kinds[each.kind], each));
    byId('history').replaceChildren(...lines.map(line => make('li', {}, line)));
  }
}
