const GONE = 'The lab’s server does not answer. '
  + 'Start it again with “overton lab”, then press Play to carry on from here.';

/** The server understood, and said no. */
export class Refusal extends Error {
  /** @param {string[]} problems @param {number} status */
  constructor(problems, status) {
    super(problems.join('\n'));
    this.status = status;
  }
}

/** @param {string} route @param {object} [body] @param {AbortSignal} [signal] */
export async function send(route, body, signal) {
  const headers = { 'Content-Type': 'application/json' };
  const options = body ? { method: 'POST', headers, body: JSON.stringify(body), signal } : {};
  const response = await fetch(`api/${route}`, options).catch(gone);
  if (!response.ok) {
    const unexplained = { problems: [`The server failed, with status ${response.status}.`] };
    const answer = await response.json().catch(() => unexplained);
    throw new Refusal(answer.problems, response.status);
  }
  return response;
}

/** @param {string} route @param {object} [body] */
export async function ask(route, body) {
  const response = await send(route, body);
  return response.json().catch(gone);
}

/** @returns {never} */
export function gone() {
  throw new Error(GONE);
}
