/** @import { Preset } from './types.js' */
import { byId, field, make } from './dom.js';

/** The buttons of the presets, the steps of the lesson, and the notes of whichever was chosen. */
export class Presets {
  /** @type {Preset | null} */
  chosen = null;

  /** @param {Preset[]} presets @param {Preset[]} lesson @param {(preset: Preset) => void} onChoose */
  constructor(presets, lesson, onChoose) {
    this.lesson = lesson;
    this.buttons = new Map(presets.map(preset => {
      const button = make('button', { onclick: () => onChoose(preset) }, preset.name);
      return [preset, button];
    }));
    byId('presets').append(...this.buttons.values());

    const go = (/** @type {number} */ step) => {
      if (step in lesson) {
        onChoose(lesson[step]);
      }
    };
    byId('lesson-start').onclick = () => go(0);
    byId('lesson-back').onclick = () => go(this.#step - 1);
    byId('lesson-next').onclick = () => go(this.#step + 1);
  }

  /** −1 outside the lesson. */
  get #step() {
    return this.chosen ? this.lesson.indexOf(this.chosen) : -1;
  }

  /** @param {Preset | null} chosen Null for a run from a link. */
  show(chosen) {
    this.chosen = chosen;
    for (const [preset, button] of this.buttons) {
      button.ariaPressed = `${preset === chosen}`;
    }

    const step = this.#step;
    byId('lesson').hidden = step < 0;
    byId('lesson-start').ariaPressed = `${step >= 0}`;
    byId('lesson-title').textContent = `Lesson, ${step + 1} of ${this.lesson.length}: ${chosen?.name}`;
    byId('lesson-back').ariaDisabled = `${step === 0}`;
    byId('lesson-next').ariaDisabled = `${step === this.lesson.length - 1}`;
    byId('notes').textContent = chosen?.notes ?? 'Restored from a link.';
    field('page-notes').value = chosen?.notes ?? '';
    byId('departure').textContent = '';
  }

  /** Notes tell what happens with their own settings and seed. @param {string} [more] */
  noteDeparture(more = '') {
    const caveat = this.chosen ? 'You have changed the settings, so the run may differ from these notes. ' : '';
    byId('departure').textContent = caveat + more;
  }
}
