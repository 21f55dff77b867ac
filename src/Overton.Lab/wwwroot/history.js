/** @import { Recording } from './recording.js' */
/** @import { Intervention, Kind, Option } from './types.js' */
import { endOf } from './recording.js';

/** All but the strength, and the start and end, which the buttons set. @param {Kind} kind */
export function ownOptions(kind) {
  return kind.options.filter(option => !['strength', 'at', 'after_onset', 'until'].includes(option.key));
}

/**
 * An option as it could be typed. A time is in years where a short number says it exactly.
 * @param {Recording} run @param {Intervention} intervention @param {Option} option
 */
export function textOf(run, intervention, option) {
  const value = intervention[option.key] ?? option.default;
  if (!option.isTime || typeof value !== 'number') {
    return `${value}`;
  }

  const years = value / run.session.postsPerYear;
  if (years !== Number(years.toFixed(3))) {
    return `${value} posts`;
  }
  return years === 1 ? '1 year' : `${years} years`;
}

/**
 * A line of the history: the strength, every other option that is not at its default, and the time.
 * @param {Recording} run @param {Kind[]} kinds @param {Intervention} intervention
 */
export function describe(run, kinds, intervention) {
  const kind = /** @type {Kind} */ (kinds.find(each => each.key === intervention.kind));
  const details = [`${intervention.strength}`];
  for (const option of ownOptions(kind)) {
    const value = textOf(run, intervention, option);
    if (value !== option.default) {
      const caveat = value === 'farthest' ? ', which is more than a platform could know' : '';
      details.push(`${option.label}: ${value}${caveat}`);
    }
  }

  const end = endOf(intervention);
  const to = end < run.session.duration ? ` to ${run.amount(end)}` : '';
  return `${kind.label} (${details.join('; ')}), from ${run.unit} ${run.amount(intervention.at)}${to}`;
}
