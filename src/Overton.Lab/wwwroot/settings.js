/** @import { Parameter, Scenario } from './types.js' */
import { byId, make } from './dom.js';

/** A control for each of the model's parameters. Values go to the server as typed, so that it alone judges them. */
export class Settings {
  /** @type {{ parameter: Parameter, input: HTMLInputElement | HTMLSelectElement, slider?: HTMLInputElement }[]} */
  #controls = [];

  /** @param {Parameter[]} parameters @param {() => void} onChange */
  constructor(parameters, onChange) {
    for (const parameter of parameters) {
      const { key, label, meaning, words, sliderMin, sliderMax } = parameter;
      const choices = words?.map(word => make('option', { value: word }, word.replace('_', ' ')));
      const input = choices
        ? make('select', { id: key }, ...(parameter.default === '' ? [make('option', { value: '' }, 'as the rules')] : []), ...choices)
        : make('input', { id: key });
      const slider = sliderMax === null ? undefined : make('input', { type: 'range', min: `${sliderMin}`, max: `${sliderMax}`, step: '0.05', ariaLabel: `${label}, slider` });
      slider?.addEventListener('input', () => (input.value = slider.value));
      slider?.addEventListener('change', onChange);
      input.addEventListener('change', onChange);
      this.#controls.push({ parameter, input, slider });
      byId(slider ? 'common' : 'rare').append(
        make('div', { className: 'control' }, make('label', { htmlFor: key }, label), input, ...(slider ? [slider] : []), make('small', {}, meaning)));
    }
  }

  /** @returns {Scenario['model']} */
  read() {
    return Object.fromEntries(this.#controls.filter(({ parameter, input }) => input.value !== parameter.default).map(({ parameter, input }) => [parameter.key, input.value]));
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
