/** @import { Identity, Memory, Person } from './types.js' */
import { byId, make, table, WORLDS } from './dom.js';

/** @param {number} attitude @param {number} share @param {number} activeShare */
function attitudeCell(attitude, share, activeShare) {
  if (share > activeShare) {
    return `${attitude.toFixed(2)}, in ${Math.round(100 * share)}% of posts`;
  }
  return make('td', { className: 'silent' }, `${attitude.toFixed(2)}, silent`);
}

/** @param {Identity[]} identities @param {number} activeShare */
function identityTable(identities, activeShare) {
  const topics = identities[0].attitudes.map((_, topic) => `Topic ${topic + 1}`);
  const rows = identities.map(({ attitudes, shares, inGroup }, identity) => {
    const cells = attitudes.map((attitude, topic) => attitudeCell(attitude, shares[topic], activeShare));
    const members = inGroup.map(author => author + 1).join(', ');
    return [`${identity + 1}`, ...cells, members];
  });
  return table(['Identity', ...topics, 'In-group (people)'], rows);
}

/** @param {Memory} memory @param {Identity[]} identities */
function heardRow({ author, topic, value }, identities) {
  const inGroupOf = [];
  for (const [identity, { inGroup }] of identities.entries()) {
    if (inGroup.includes(author)) {
      inGroupOf.push(identity + 1);
    }
  }
  return [`person ${author + 1}`, `${topic + 1}`, value.toFixed(2), inGroupOf.join(', ') || 'none'];
}

/** @param {Person} person */
function memoryTable({ identities, heard, said }) {
  const others = heard.map(memory => heardRow(memory, identities));
  const own = said.map(({ topic, value }) => ['oneself', `${topic + 1}`, value.toFixed(2), '']);
  return table(['Who', 'Topic', 'Said', 'In-group of identity'], [...others.reverse(), ...own.reverse()]);
}

/** @param {string} world */
function makePanel(world) {
  const identities = make('div');
  const memories = make('div');
  const folded = make('details', {}, make('summary', {}, 'Memories, newest first'), memories);
  const element = make('div', { tabIndex: 0 }, make('h3', {}, world), identities, folded);
  return { identities, memories, element };
}

/** The picked person's identities, in-groups and memories, in both worlds. */
export class PersonView {
  /** These stay in place while the run plays, so that an opened list stays open and keeps the focus. */
  #panels = WORLDS.map(makePanel);

  constructor() {
    byId('person-view').append(...this.#panels.map(panel => panel.element));
  }

  /** @param {Person[] | null} details @param {number} activeShare */
  show(details, activeShare) {
    byId('person-detail').hidden = details === null;
    details?.forEach((person, world) => {
      const panel = this.#panels[world];
      panel.identities.replaceChildren(identityTable(person.identities, activeShare));
      panel.memories.replaceChildren(memoryTable(person));
    });
  }
}
