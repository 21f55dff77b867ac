/** @import { Post, SpeakersIdentity } from './types.js' */
import { draw, legendEntry, make } from './dom.js';
import { fixed, likelihood, ticks } from './numbers.js';

const MARGIN = 22;
const ROW_HEIGHT = 84;
const AXIS_HEIGHT = 46;

/** The length of an arrow for a force of 1, which no pull or push exceeds. */
const ARROW_PIXELS = 170;

/** @param {number} x @param {number} y */
function inGroupMark(x, y) {
  return draw('circle', { class: 'in-group', cx: x, cy: y, r: 3.5 });
}

/** @param {number} x @param {number} y */
function outGroupMark(x, y) {
  return draw('path', { class: 'out-group', d: `M${x - 3} ${y - 3}l6 6m0 -6l-6 6` });
}

/** @param {number} x @param {number} y */
function ownMark(x, y) {
  return draw('path', { class: 'own', d: `M${x} ${y - 4}v8` });
}

/** @param {string} style @param {number} x @param {number} y */
function diamond(style, x, y) {
  return draw('path', { class: style, d: `M${x} ${y - 6}l6 6l-6 6l-6 -6z` });
}

/** Nothing is drawn for no force. @param {string} style @param {number} x @param {number} y @param {number} length */
function arrow(style, x, y, length) {
  const back = -4 * Math.sign(length);
  return draw('path', { class: style, d: length === 0 ? '' : `M${x} ${y}h${length}m${back} -3l${-back} 3l${back} 3` });
}

function legend() {
  const entries = [
    legendEntry(diamond('attitude', 12, 6), 'attitude'),
    legendEntry(diamond('trial', 12, 6), 'trial'),
    legendEntry(inGroupMark(12, 6), 'in-group’s post'),
    legendEntry(outGroupMark(12, 6), 'out-group’s post'),
    legendEntry(ownMark(12, 6), 'own post'),
    legendEntry(arrow('pull', 2, 6, 20), 'pull of the in-group'),
    legendEntry(arrow('push', 2, 6, 20), 'push from the out-group'),
    legendEntry(draw('path', { class: 'edge', d: 'M0 6H24' }), 'window'),
  ];
  return make('p', { className: 'legend' }, ...entries);
}

/** A post on the attitude axis, with a row for each of its author's identities. */
class PostFigure {
  /** @param {Post} post @param {number} width */
  constructor(post, width) {
    this.post = post;
    this.width = width;

    const heard = post.identities.flatMap(each => [each.attitude, ...each.inGroupPosts, ...each.outGroupPosts]);
    const values = [...heard, ...post.ownPosts, post.trial?.value ?? 0, post.windowWidth / 2, -post.windowWidth / 2];
    const room = (Math.max(...values) - Math.min(...values)) / 12;
    this.low = Math.min(...values) - room;
    this.high = Math.max(...values) + room;
  }

  /** @param {string} sentence */
  picture(sentence) {
    const rows = this.post.identities.flatMap((identity, index) => this.#row(identity, index));
    const bottom = ROW_HEIGHT * this.post.identities.length;
    const attributes = { height: bottom + AXIS_HEIGHT, role: 'img', 'aria-label': sentence };
    return draw('svg', attributes, ...rows, ...this.#axis(bottom));
  }

  /** @param {number} attitude */
  #x(attitude) {
    return MARGIN + ((attitude - this.low) / (this.high - this.low)) * (this.width - 2 * MARGIN);
  }

  /** @param {SpeakersIdentity} identity @param {number} index */
  #row(identity, index) {
    const { trial, windowWidth } = this.post;
    const top = index * ROW_HEIGHT;
    const speaks = trial?.identity === index;
    const here = this.#x(identity.attitude);
    const reach = Math.min(ARROW_PIXELS, this.width / 4);
    const edges = [-0.5, 0.5].map(side => `M${this.#x(side * windowWidth)} ${top + 22}v${ROW_HEIGHT - 22}`);
    const parts = [
      draw('rect', { class: speaks ? 'speaking' : 'rule', y: top + 1, width: this.width - 1, height: ROW_HEIGHT - 3 }),
      draw('text', { class: speaks ? 'strong' : '', x: 6, y: top + 15 }, this.#title(identity, index)),
      draw('path', { class: 'edge', d: edges.join('') }),
      ...identity.inGroupPosts.map(value => inGroupMark(this.#x(value), top + 72)),
      ...identity.outGroupPosts.map(value => outGroupMark(this.#x(value), top + 72)),
      arrow('pull', here, top + 55, reach * identity.pull),
      arrow('push', here, top + 62, reach * identity.push),
    ];
    if (speaks) {
      const there = this.#x(trial.value);
      const anchor = there > this.width / 2 ? 'end' : 'start';
      const label = `${fixed(trial.value)} ${trial.isAccepted ? 'accepted' : 'rejected'}`;
      parts.push(diamond('trial', there, top + 45));
      parts.push(draw('text', { class: 'strong', x: there, y: top + 34, 'text-anchor': anchor }, label));
    }
    return [...parts, diamond('attitude', here, top + 45)];
  }

  /** @param {SpeakersIdentity} identity @param {number} index */
  #title({ attitude, chance }, index) {
    const { identities, trial } = this.post;
    if (identities.length === 1) {
      return `Attitude ${fixed(attitude)}`;
    }

    const odds = likelihood(chance);
    const role = trial?.identity === index ? `speaks (${odds} likely)` : `was ${odds} likely to speak`;
    return `Identity ${index + 1}, at ${fixed(attitude)}, ${role}`;
  }

  /** @param {number} top */
  #axis(top) {
    const { ownPosts, topic, number } = this.post;
    const parts = ownPosts.map(value => ownMark(this.#x(value), top + 6));
    parts.push(draw('path', { class: 'rule', d: `M0 ${top + 13}H${this.width}` }));
    for (const mark of ticks(this.low, this.high, this.width / 60)) {
      const label = `${mark}`.replace('-', '−');
      parts.push(draw('text', { x: this.#x(mark), y: top + 26, 'text-anchor': 'middle' }, label));
    }

    const name = `attitude on topic ${topic + 1}, at post ${number.toLocaleString('en')}`;
    return [...parts, draw('text', { x: this.width / 2, y: top + 41, 'text-anchor': 'middle' }, name)];
  }
}

/** The picture and its legend. @param {Post} post @param {string} sentence @param {number} width */
export function drawPost(post, sentence, width) {
  return [new PostFigure(post, width).picture(sentence), legend()];
}
