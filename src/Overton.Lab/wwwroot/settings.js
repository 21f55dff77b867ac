/** @import { Parameter, Scenario } from './types.js' */
import { byId, make } from './dom.js';

/** A list for a choice, and otherwise a box to type in. @param {Parameter} parameter */
function makeInput(parameter) {
  if (!parameter.words) {
    return make('input', { id: parameter.key });
  }

  const choices = parameter.words.map(word => make('option', { value: word }, word.replace('_', ' ')));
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

  /** @param {Parameter[]} parameters @param {() => void} onChange */
  constructor(parameters, onChange) {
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
    return Object.fromEntries(changed.map(({ parameter, input }) => [parameter.key, input.value]));
  }

  /** @param {Scenario['model']} model */
  show(model) {
    for (const { parameter, input, slider } of this.#controls) {
      input.value = `${model[parameter.key] ?? parameter.default}`;
      if (slider) {
        slider.value = input.value;
      }
    }
  }
}
