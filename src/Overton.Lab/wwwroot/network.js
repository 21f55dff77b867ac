/** @import { Network, Recipe } from './types.js' */
import { byId, make } from './dom.js';

const NONE = 'none';

/** A choice of generator, and fields for its options. */
export class NetworkSettings {
  #choice = make('select', { id: 'network' }, make('option', { value: NONE }, 'everyone'));
  #options = make('div');

  /** @type {Map<string, HTMLInputElement>} */
  #inputs = new Map();

  /** @param {Network[]} networks @param {() => void} onChange */
  constructor(networks, onChange) {
    this.networks = networks;
    this.onChange = onChange;
    this.#choice.append(...networks.map(({ key }) => make('option', { value: key }, key.replaceAll('_', ' '))));
    this.#choice.onchange = () => {
      this.show({ generator: this.#choice.value });
      onChange();
    };

    const label = make('label', { htmlFor: this.#choice.id }, 'Network');
    const meaning = make('small', {}, 'who sees whose posts; drawn anew for each seed');
    byId('network-settings').append(make('div', { className: 'control' }, label, this.#choice, meaning), this.#options);
  }

  /** @returns {{ network?: Recipe }} */
  read() {
    if (this.#choice.value === NONE) {
      return {};
    }

    const options = Object.fromEntries([...this.#inputs].map(([key, input]) => [key, input.value]));
    return { network: { generator: this.#choice.value, ...options } };
  }

  /** @param {Recipe | string | number | undefined} value */
  show(value) {
    /** @type {Recipe} */
    const recipe = typeof value === 'object' ? value : { generator: NONE };
    const network = this.networks.find(({ key }) => key === recipe.generator);
    this.#choice.value = network?.key ?? NONE;
    if (this.#options.dataset.generator !== this.#choice.value) {
      this.#options.dataset.generator = this.#choice.value;
      this.#build(network);
    }
    for (const option of network?.options ?? []) {
      const input = /** @type {HTMLInputElement} */ (this.#inputs.get(option.key));
      input.value = `${recipe[option.key] ?? option.default}`;
    }
  }

  /** @param {Network | undefined} network */
  #build(network) {
    this.#inputs.clear();
    this.#options.replaceChildren();
    for (const { key, label, meaning } of network?.options ?? []) {
      const input = make('input', { id: `network-${key}`, onchange: this.onChange });
      const name = make('label', { htmlFor: input.id }, label, make('small', {}, meaning));
      this.#inputs.set(key, input);
      this.#options.append(make('div', { className: 'option' }, name, input));
    }
  }
}
