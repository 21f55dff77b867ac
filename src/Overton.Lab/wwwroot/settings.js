/** @import { Network, Parameter, Scenario } from './types.js' */
import { byId, make, readsBareNumbersAsYears } from './dom.js';
import { NetworkSettings } from './network.js';

/** A list for a choice, and otherwise a box to type in. @param {Parameter} parameter */
function makeInput(parameter) {
  if (!parameter.words) {
    const input = make('input', { id: parameter.key, className: parameter.isTime ? 'time' : '' });
    if (parameter.isTime) {
      readsBareNumbersAsYears(input);
    }
    return input;
  }

  const choices = parameter.words.map(word => make('option', { value: word }, word.replaceAll('_', ' ')));
  if (parameter.default === '') {
    choices.unshift(make('option', { value: '' }, 'as the rules'));
  }
  return make('select', { id: parameter.key }, ...choices);
}

/** @param {Parameter} parameter */
function makeSlider({ label, sliderMin, sliderMax }) {
  if (sliderMax === null) {
    return undefined;
  }

  const range = { min: `${sliderMin}`, max: `${sliderMax}`, step: '0.05' };
  return make('input', { type: 'range', ...range, ariaLabel: `${label}, slider` });
}

/** A control for each parameter. Values go to the server as typed, so that it alone judges them. */
export class Settings {
  /** @type {{ parameter: Parameter, input: HTMLInputElement | HTMLSelectElement, slider?: HTMLInputElement }[]} */
  #controls = [];

  /** @param {Parameter[]} parameters @param {Network[]} networks @param {() => void} onChange */
  constructor(parameters, networks, onChange) {
    this.network = new NetworkSettings(networks, onChange);
    for (const parameter of parameters) {
      const input = makeInput(parameter);
      input.addEventListener('change', onChange);
      const label = make('label', { htmlFor: parameter.key }, parameter.label);
      const control = make('div', { className: 'control' }, label, input);

      const slider = makeSlider(parameter);
      if (slider) {
        slider.addEventListener('input', () => (input.value = slider.value));
        slider.addEventListener('change', onChange);
        control.append(slider);
      }

      control.append(make('small', {}, parameter.meaning));
      byId(slider ? 'common' : 'rare').append(control);
      this.#controls.push({ parameter, input, slider });
    }
  }

  /** @returns {Scenario['model']} */
  read() {
    const changed = this.#controls.filter(({ parameter, input }) => input.value !== parameter.default);
    const model = Object.fromEntries(changed.map(({ parameter, input }) => [parameter.key, input.value]));
    return { ...model, ...this.network.read() };
  }

  /** @param {Scenario['model']} model */
  show(model) {
    this.network.show(model.network);
    for (const { parameter, input, slider } of this.#controls) {
      const text = `${model[parameter.key] ?? parameter.default}`;
      input.value = parameter.isTime && /^\d+$/.test(text) ? `${text} posts` : text;
      if (slider) {
        slider.value = input.value;
      }
    }
  }
}
