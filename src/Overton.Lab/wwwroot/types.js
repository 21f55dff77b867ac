// The shapes that the server sends and takes. Times are in posts, and people, topics and identities count from 0.

/**
 * @typedef {{
 *   kind: string,
 *   strength: number | string,
 *   at: number,
 *   lasts?: number,
 *   repeats?: number,
 *   until?: number,
 *   [option: string]: unknown,
 * }} Intervention
 */
/** @typedef {{ generator: string, [option: string]: string | number }} Recipe */
/** @typedef {Record<string, string | number | Recipe | undefined>} Model */
/** @typedef {{ seed: string, model: Model, intervention: Intervention[] }} Scenario */
/** @typedef {{ name: string, notes: string, scenario: Partial<Scenario> }} Preset */
/**
 * @typedef {{
 *   key: string,
 *   label: string,
 *   meaning: string,
 *   default: string,
 *   words: string[] | null,
 *   sliderMin: number,
 *   sliderMax: number | null,
 *   isTime: boolean,
 * }} Parameter
 */
/**
 * @typedef {{
 *   key: string,
 *   label: string,
 *   meaning: string,
 *   default: string,
 *   isTiming: boolean,
 *   isTime: boolean,
 * }} Option
 */
/** @typedef {{ key: string, label: string, strengthLabel: string, strength: number, options: Option[] }} Kind */
/** @typedef {{ key: string, label: string, meaning: string, isShare: boolean }} TopicMeasure */
/** @typedef {{ key: string, options: Option[] }} Network */
/**
 * @typedef {{
 *   presets: Preset[],
 *   lesson: Preset[],
 *   parameters: Parameter[],
 *   networks: Network[],
 *   kinds: Kind[],
 *   measures: TopicMeasure[],
 * }} Setup
 */
/** @typedef {Record<string, number | null>} Values */
/** @typedef {{ outcome: string, spread: number, latent: number, measures: Values }} TopicState */
/** @typedef {{ inForce: number, hidden: number, silenced: number, suspended: number }} Costs */
/** @typedef {Costs & { width: number, topics: TopicState[] }} WorldState */
/** @typedef {WorldState & { attitudes: string, expressed: string }} SentWorld */
/** @typedef {{ time: number, worlds: SentWorld[] }} SentFrame */
/** @typedef {WorldState & { attitudes: Float32Array, expressed: Uint8Array }} World */
/** @typedef {{ time: number, worlds: World[] }} Frame */
/**
 * @typedef {{
 *   id: string,
 *   agents: number,
 *   topics: number,
 *   identities: number,
 *   duration: number,
 *   postsPerFrame: number,
 *   postsPerYear: number,
 *   interventions: Intervention[],
 *   frame: SentFrame,
 * }} Session
 */
/** @typedef {{ author: number, topic: number, value: number }} Memory */
/** @typedef {{ attitudes: number[], shares: number[], inGroup: number[] }} Identity */
/** @typedef {{ identities: Identity[], heard: Memory[], said: Memory[] }} Person */
/** @typedef {{ value: number, low: number, high: number }} Measure */
/**
 * @typedef {{
 *   done: number,
 *   total: number,
 *   untouched: Measure | null,
 *   intervened: Measure | null,
 *   text: string,
 * }} RepeatUpdate
 */
/** @typedef {Record<'inGroup' | 'outGroup' | 'self' | 'window' | 'community' | 'elites' | 'total', number>} Terms */
/**
 * @typedef {{
 *   attitude: number,
 *   chance: number,
 *   inGroup: number[],
 *   outGroup: number[],
 *   inGroupPosts: number[],
 *   outGroupPosts: number[],
 *   pull: number,
 *   push: number,
 *   utility: Terms,
 * }} SpeakersIdentity
 */
/**
 * @typedef {{
 *   identity: number,
 *   value: number,
 *   utility: Terms,
 *   chance: number,
 *   isAccepted: boolean,
 *   attitudeAfter: number,
 * }} Trial
 */
/**
 * @typedef {{
 *   number: number,
 *   topic: number,
 *   windowWidth: number,
 *   identities: SpeakersIdentity[],
 *   ownPosts: number[],
 *   trial: Trial | null,
 * }} Post
 */
/** @typedef {{ post: Post | null, sentence: string }} ToldPost */
/**
 * @typedef {{
 *   title: string,
 *   notes: string,
 *   toml: string,
 *   session: Session,
 *   frames: SentFrame[],
 *   setup: Setup,
 * }} SavedRun
 */

export {};
