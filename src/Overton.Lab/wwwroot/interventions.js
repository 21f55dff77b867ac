/** @import { Intervention, Kind, Option } from './types.js' */
/** @import { Run } from './run.js' */
import { byId, field, make, readsBareNumbersAsYears } from './dom.js';
import { describe, ownOptions, textOf } from './history.js';
import { endOf } from './recording.js';

/** @typedef {(change: (run: Run) => Intervention[]) => void} OnChange */

/** The first of this kind that is in force or still to come. @param {Run} run @param {Kind} kind */
function pending(run, kind) {
  const ofKind = run.interventions.filter(each => each.kind === kind.key && endOf(each) > run.now.time);
  return ofKind.sort((one, other) => one.at - other.at).at(0);
}

/**
 * The run's interventions after one press of a kind's button. One that was still to come starts now instead.
 * @param {Run} run @param {Kind} kind @param {Record<string, string>} typed @returns {Intervention[]}
 */
function toggled(run, kind, typed) {
  const now = run.now.time;
  const current = pending(run, kind);
  const others = run.interventions.filter(each => each !== current);
  if (!current || current.at > now) {
    return [...others, { kind: kind.key, strength: kind.strength, ...typed, at: now, until: current?.until }];
  }
  if (current.at === now) {
    return others;
  }
  return run.interventions.map(each => (each === current ? { ...current, until: now } : each));
}

/** @param {Kind} kind @param {Option} option */
function makeOption(kind, option) {
  const input = make('input', { id: `${kind.key}-${option.key}`, value: option.default });
  if (option.default === '') {
    input.placeholder = option.isTime ? 'e.g. 0.5 years' : 'not set';
  }
  if (option.isTime) {
    readsBareNumbersAsYears(input);
  }
  const label = make('label', { htmlFor: input.id }, option.label, make('small', {}, option.meaning));
  return { option, input, element: make('div', { className: 'option' }, label, input) };
}

/** The strength, options and button of one kind. */
class KindControls {
  /** What the fields were last filled from, so that they are not refilled while someone types. */
  #filledFrom = '';

  /** @param {Kind} kind @param {OnChange} onChange */
  constructor(kind, onChange) {
    this.kind = kind;
    this.strength = make('input', { id: `${kind.key}-strength`, value: `${kind.strength}`, inputMode: 'decimal' });
    this.options = ownOptions(kind).map(option => makeOption(kind, option));
    this.button = make('button', { id: kind.key }, 'Start');
    this.button.onclick = () => {
      if (this.button.ariaDisabled !== 'true') {
        const typed = this.#typed();
        onChange(run => toggled(run, kind, typed));
      }
    };

    const label = make('label', { htmlFor: this.strength.id }, kind.label, make('small', {}, kind.strengthLabel));
    const summary = make('summary', { ariaLabel: `Options: ${kind.label}` }, 'Options');
    const fields = this.options.map(({ element }) => element);
    const row = make('div', { className: 'kind' }, label, this.strength, this.button);
    this.element = make('div', {}, row, make('details', { id: `${kind.key}-options` }, summary, ...fields));
  }

  /** @param {Run} run */
  show(run) {
    const current = pending(run, this.kind);
    const isInForce = current !== undefined && current.at <= run.now.time;
    const verb = isInForce ? 'Lift' : 'Start';
    this.button.textContent = verb;
    this.button.ariaLabel = `${verb}: ${this.kind.label}`;
    this.button.ariaDisabled = `${run.finished}`;
    this.button.className = isInForce ? 'main' : '';
    this.strength.readOnly = isInForce;
    this.options.forEach(({ input }) => (input.readOnly = isInForce));

    const source = JSON.stringify({ current, isInForce });
    if (current && source !== this.#filledFrom) {
      this.strength.value = `${current.strength}`;
      this.options.forEach(({ option, input }) => (input.value = textOf(run, current, option)));
    }
    this.#filledFrom = source;
  }

  /** Folded options of an earlier preset would otherwise act unseen. */
  reset() {
    this.#filledFrom = '';
    this.strength.value = `${this.kind.strength}`;
    this.options.forEach(({ option, input }) => (input.value = option.default));
  }

  /** An empty option is left out, and so has its default. */
  #typed() {
    const given = this.options.filter(({ input }) => input.value.trim() !== '');
    const typed = Object.fromEntries(given.map(({ option, input }) => [option.key, input.value]));
    return { ...typed, strength: this.strength.value };
  }
}

/** Controls for each kind of intervention, and a list of what the platform does. */
export class Interventions {
  #listed = '';

  /** @param {Kind[]} kinds @param {OnChange} onChange */
  constructor(kinds, onChange) {
    this.kinds = kinds;
    this.onChange = onChange;
    this.controls = kinds.map(kind => new KindControls(kind, onChange));
    byId('kinds').append(...this.controls.map(({ element }) => element));
    byId('kind-picker').append(...kinds.map(kind => make('option', { value: kind.key }, kind.label)));
    byId('kind-picker').onchange = () => this.#pickKind();
    this.#pickKind();
  }

  /** For a preset that has just been chosen. @param {Intervention[]} planned */
  reset(planned) {
    this.controls.forEach(controls => controls.reset());
    field('kind-picker').value = planned.at(-1)?.kind ?? field('kind-picker').value;
    this.#pickKind();
  }

  /** @param {Run} run */
  show(run) {
    this.controls.forEach(controls => controls.show(run));

    // A list that was rebuilt in every frame would lose clicks and the focus.
    const lines = run.interventions.map(each => describe(run, this.kinds, each));
    const isToCome = run.interventions.map(each => each.at > run.now.time);
    const listed = JSON.stringify({ lines, isToCome });
    if (listed !== this.#listed) {
      this.#listed = listed;
      const items = lines.map((line, index) => make('li', {}, line, isToCome[index] ? this.#cancel(line, index) : ''));
      byId('history').replaceChildren(...items);
    }
  }

  /** @param {string} line @param {number} index */
  #cancel(line, index) {
    // The run may have played past its start by the time that the click has its turn.
    const onclick = () => this.onChange(run =>
      run.interventions.filter((each, other) => other !== index || each.at < run.now.time));
    return make('button', { ariaLabel: `Cancel: ${line}`, onclick }, 'Cancel');
  }

  #pickKind() {
    for (const { kind, element } of this.controls) {
      element.classList.toggle('picked', kind.key === field('kind-picker').value);
    }
  }
}
