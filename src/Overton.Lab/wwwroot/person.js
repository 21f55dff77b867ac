/** @import { Person } from './types.js' */
import { byId, make, WORLDS } from './dom.js';

/** @param {string[]} header @param {(string | HTMLTableCellElement)[][]} rows */
function table(header, rows) {
  return make('table', {},
    make('tr', {}, ...header.map(name => make('th', { scope: 'col' }, name))),
    ...rows.map(row => make('tr', {}, ...row.map(cell => (typeof cell === 'string' ? make('td', {}, cell) : cell)))));
}

/** The picked person's identities, in-groups and memories, in both worlds. */
export class PersonView {
  /** These stay in place while the run plays, so that an opened list stays open and keeps the focus. */
  #worlds = WORLDS.map(name => {
    const [identities, memories] = [make('div'), make('div')];
    return { identities, memories, element: make('div', {}, make('h3', {}, name), identities, make('details', {}, make('summary', {}, 'Memories, newest first'), memories)) };
  });

  constructor() {
    byId('person-view').append(...this.#worlds.map(world => world.element));
  }

  /** @param {Person[] | null} details @param {number} activeShare */
  show(details, activeShare) {
    byId('person-view').hidden = details === null;
    details?.forEach(({ identities, heard, said }, world) => {
      const topics = identities[0].attitudes.map((_, topic) => `Topic ${topic + 1}`);
      this.#worlds[world].identities.replaceChildren(table(['Identity', ...topics, 'In-group (people)'], identities.map(({ attitudes, shares, inGroup }, identity) => [
        `${identity + 1}`,
        ...attitudes.map((attitude, topic) => (shares[topic] > activeShare
          ? `${attitude.toFixed(2)}, in ${Math.round(100 * shares[topic])}% of posts`
          : make('td', { className: 'silent' }, `${attitude.toFixed(2)}, silent`))),
        inGroup.map(author => author + 1).join(', '),
      ])));

      const others = heard.map(({ author, topic, value }) => [
        `person ${author + 1}`, `${topic + 1}`, value.toFixed(2), identities.flatMap(({ inGroup }, identity) => (inGroup.includes(author) ? [identity + 1] : [])).join(', ') || 'none',
      ]);
      const own = said.map(({ topic, value }) => ['oneself', `${topic + 1}`, value.toFixed(2), '']);
      this.#worlds[world].memories.replaceChildren(table(['Who', 'Topic', 'Said', 'In-group of identity'], [...others.reverse(), ...own.reverse()]));
    });
  }
}
