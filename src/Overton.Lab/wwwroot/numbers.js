/** Never rounds a share that is neither 0 nor 1 to either. @param {number} share */
export function percent(share) {
  if (share > 0 && share < 0.01) {
    return '<1%';
  }
  if (share > 0.99 && share < 1) {
    return '>99%';
  }
  return `${Math.round(100 * share)}%`;
}

/** A chance that is known not to be 0 or 1, even where it was rounded to that. @param {number} chance */
export function likelihood(chance) {
  return percent(Math.min(Math.max(chance, 0.001), 0.999));
}

/** @param {number} value */
export function rounded(value) {
  return value.toLocaleString('en', { maximumSignificantDigits: 3 }).replace('-', '−');
}

/** With two decimals, as attitudes are told. @param {number} value */
export function fixed(value) {
  return value.toFixed(2).replace(/^-(0\.00)$/, '$1').replace('-', '−');
}

/**
 * Round numbers between two ends, at most about this many.
 * @param {number} low @param {number} high @param {number} most
 */
export function ticks(low, high, most) {
  const least = (high - low) / most;
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find(factor => factor * power >= least) ?? 10);
  const marks = [];
  for (let count = Math.ceil(low / step); count <= high / step + 1e-9; count++) {
    marks.push(Number((count * step).toPrecision(12)));
  }
  return marks;
}
