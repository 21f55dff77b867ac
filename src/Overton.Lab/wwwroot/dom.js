export const WORLDS = ['Untouched', 'Intervened'];

/**
 * Makes an element. Text is only ever added as text, never as markup.
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Partial<HTMLElementTagNameMap[K]>} [properties]
 * @param {...(Node | string)} children
 */
export function make(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  element.append(...children);
  return element;
}

/**
 * The same for a part of a drawing.
 * @param {string} tag @param {Record<string, string | number>} attributes @param {...(Node | string)} children
 */
export function draw(tag, attributes, ...children) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, `${value}`);
  }
  element.append(...children);
  return element;
}

/** An entry of a legend: a mark in a box of 24 by 12 pixels, and its name. @param {Node} mark @param {string} name */
export function legendEntry(mark, name) {
  return make('span', {}, draw('svg', { height: 12, 'aria-hidden': 'true' }, mark), name);
}

/** @param {string[]} header @param {(string | HTMLTableCellElement)[][]} rows */
export function table(header, rows) {
  const names = header.map(name => make('th', { scope: 'col' }, name));
  const element = make('table', {}, make('tr', {}, ...names));
  for (const row of rows) {
    const cells = row.map(cell => (typeof cell === 'string' ? make('td', {}, cell) : cell));
    element.append(make('tr', {}, ...cells));
  }
  return element;
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** An input or a select. @param {string} id */
export function field(id) {
  return /** @type {HTMLInputElement} */ (byId(id));
}

/** In a scenario a bare number is posts, which nobody means on this page. @param {HTMLInputElement} input */
export function readsBareNumbersAsYears(input) {
  input.addEventListener('change', () => {
    if (/^\s*\d*\.?\d+\s*$/.test(input.value)) {
      input.value = `${input.value.trim()} years`;
    }
  });
}

/** Shows a problem, or with no argument clears it. @param {unknown} [error] */
export function showProblem(error) {
  byId('problem').textContent = error instanceof Error ? error.message : '';
  byId('problem').hidden = error === undefined;
}

/** @param {number} count */
export function upTo(count) {
  return Array.from({ length: count }, (_, index) => index);
}
