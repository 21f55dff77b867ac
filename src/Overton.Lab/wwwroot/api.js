const GONE = 'The lab’s server does not answer. Start it again with “overton lab”, then press Play to carry on from here.';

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
  const options = body ? { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body), signal } : {};
  const response = await fetch(`api/${route}`, options).catch(gone);
  if (!response.ok) {
    const answer = await response.json().catch(() => ({ problems: [`The server failed, with status ${response.status}.`] }));
    throw new Refusal(answer.problems, response.status);
  }
  return response;
}

/** @param {string} route @param {object} [body] */
export async function ask(route, body) {
  return (await send(route, body)).json().catch(gone);
}

/** @returns {never} */
export function gone() {
  throw new Error(GONE);
}
