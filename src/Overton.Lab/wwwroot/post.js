/** @import { Run } from './run.js' */
/** @import { Post, Terms, ToldPost, Trial } from './types.js' */
import { byId, field, make, table, upTo } from './dom.js';
import { fixed, likelihood } from './numbers.js';
import { drawPost } from './post-figure.js';

const INVITATION = 'Press Step to see how the next post is made. These are the very posts that Play goes on to make.';

/** @type {Record<keyof Terms, string>} */
const TERMS = {
  inGroup: 'Distance from the in-group',
  outGroup: 'Distance from the out-group',
  self: 'Distance from one’s own posts',
  window: 'Outside the window',
  community: 'Outside the community’s range',
  elites: 'Distance from the elites, by default over all topics',
  total: 'Utility, their sum',
};

/** @param {number[]} people */
function listOf(people) {
  return people.map(person => person + 1).join(', ') || 'nobody';
}

/** @param {Post} post */
function groupTable({ identities }) {
  const rows = identities.map(({ inGroup, outGroup }, index) => [`${index + 1}`, listOf(inGroup), listOf(outGroup)]);
  return table(['Identity', 'In-group: people remembered on any topic', 'Out-group'], rows);
}

/** @param {Post} post @param {Trial} trial */
function termTable({ identities }, trial) {
  const columns = [...identities.map(identity => identity.utility), trial.utility];
  const names = /** @type {(keyof Terms)[]} */ (Object.keys(TERMS));
  const rows = names.map(name => [TERMS[name], ...columns.map(terms => fixed(terms[name]))]);
  return table(['Worth', ...identities.map((_, index) => `Identity ${index + 1}`), 'The trial'], rows);
}

/** @param {Post} post @param {Trial} trial */
function aftermath({ identities }, { chance, isAccepted, identity, attitudeAfter }) {
  const before = fixed(identities[identity].attitude);
  const move = isAccepted ? `went from ${before} to ${fixed(attitudeAfter)}` : `stayed at ${before}`;
  return make('p', {}, `The trial’s chance of being accepted was ${likelihood(chance)}. The attitude ${move}.`);
}

/** Steps through the posts that follow the moment on the clock. */
export class PostPanel {
  /** @type {Run | null} */
  #run = null;

  /** The frame, and its revision, that the posts follow. */
  #moment = '';

  /** The number of the post that was shown last. */
  #seen = 0;

  /** @type {ToldPost} */
  #told = { post: null, sentence: INVITATION };

  /** @param {Run} run */
  async step(run) {
    this.follow(run);
    await this.#tell(run, this.#seen);
  }

  /** The same turn in the world that is now chosen. @param {Run} run */
  async retell(run) {
    if (this.#told.post) {
      await this.#tell(run, this.#seen - 1);
    }
  }

  /** Starts afresh if the run has moved. @param {Run} run */
  follow(run) {
    const moment = `${run.revision} ${run.cursor}`;
    if (run === this.#run && moment === this.#moment) {
      return;
    }

    if (run !== this.#run) {
      const topics = upTo(run.session.topics).map(topic => make('option', { value: `${topic}` }, `${topic + 1}`));
      byId('post-topic').replaceChildren(make('option', { value: '' }, 'any'), ...topics);
    }
    this.#run = run;
    this.#moment = moment;
    this.#seen = run.now.time;
    this.#told = { post: null, sentence: INVITATION };
    this.draw();
  }

  draw() {
    const { post, sentence } = this.#told;
    const figure = byId('post-figure');

    // A screen reader would say it again each time that it is set.
    if (byId('post-sentence').textContent !== sentence) {
      byId('post-sentence').textContent = sentence;
    }
    byId('post-detail').hidden = !post?.trial;
    figure.replaceChildren(...(post?.trial ? drawPost(post, sentence, figure.clientWidth) : []));
    if (post?.trial) {
      byId('post-tables').replaceChildren(groupTable(post), termTable(post, post.trial), aftermath(post, post.trial));
    }
  }

  /** @param {Run} run @param {number} after */
  async #tell(run, after) {
    const topic = field('post-topic').value;
    this.#told = await run.explain(after, Number(field('post-world').value), topic === '' ? null : Number(topic));
    this.#seen = this.#told.post?.number ?? this.#seen;
    this.draw();
    byId('one-post').scrollIntoView({ block: 'nearest' });
  }
}
