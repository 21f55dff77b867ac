/** @import { Run } from './run.js' */
import { make, upTo, WORLDS } from './dom.js';

const LEFT = 38, RIGHT = 54, TOP = 6, BOTTOM = 20, BINS = 31, MOST_LINES = 160;

/** Frames are closer than pixels, so lines take two at a time. */
const STRIDE = 2;

/** @type {Record<string, string>} */
const STATES = { consensus: 'consensus', constrained: 'two camps', runaway: 'runaway' };

/** Linear near 0 and logarithmic far from it, since runaway attitudes reach hundreds of windows. @param {number} attitude */
function squeeze(attitude) {
  return Math.asinh(2 * attitude);
}

/** @param {HTMLCanvasElement} canvas */
function penOf(canvas) {
  return /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
}

/** One topic in one world: attitudes over time, and beside them the distribution now. */
export class Chart {
  #canvas = make('canvas', { role: 'img' });
  #state = make('span');
  #latent = make('span', { className: 'latent' });

  /** The lines so far. Only new stretches are added, until the scale, size or colours change. */
  #lines = make('canvas');
  #linesFor = '';
  #framesDrawn = 0;
  #reach = 1;
  #width = 0;
  #height = 0;

  /** @param {Run} run @param {number} world @param {number} topic @param {(person: number) => void} onPick */
  constructor(run, world, topic, onPick) {
    this.run = run;
    this.world = world;
    this.topic = topic;
    this.title = `Topic ${topic + 1}, ${WORLDS[world].toLowerCase()}`;
    this.element = make('figure', { className: 'chart' }, make('figcaption', {}, make('h3', {}, this.title), this.#state, this.#latent), this.#canvas);
    this.#canvas.addEventListener('click', event => onPick(this.#nearestPerson(event.offsetX, event.offsetY)));
  }

  /** @param {number} reach The largest attitude that the scale must hold; both worlds get the same. */
  draw(reach) {
    const style = getComputedStyle(this.#canvas);
    const color = (/** @type {string} */ name) => style.getPropertyValue(`--${name}`);
    [this.#reach, this.#width, this.#height] = [reach, this.#canvas.clientWidth, this.#canvas.clientHeight];
    const look = [reach, this.#width, this.#height, devicePixelRatio, color('expressed')].join();
    if (look !== this.#linesFor) {
      [this.#linesFor, this.#framesDrawn] = [look, 0];
      for (const canvas of [this.#canvas, this.#lines]) {
        [canvas.width, canvas.height] = [Math.max(1, this.#width * devicePixelRatio), this.#height * devicePixelRatio];
        penOf(canvas).scale(devicePixelRatio, devicePixelRatio);
      }
    }

    const pen = penOf(this.#canvas);
    pen.clearRect(0, 0, this.#width, this.#height);
    this.#shadeInterventions(pen, color('active'));
    this.#extendLines(color);
    pen.drawImage(this.#lines, 0, 0, this.#width, this.#height);
    this.#drawDistribution(pen, color);
    this.#drawGuides(pen, color);
    this.#describe();
  }

  /** @param {number} time */
  #x(time) {
    return LEFT + (time / this.run.session.duration) * (this.#width - LEFT - RIGHT);
  }

  /** @param {number} attitude */
  #y(attitude) {
    return TOP + ((1 - squeeze(attitude) / squeeze(this.#reach)) / 2) * (this.#height - TOP - BOTTOM);
  }

  /** @param {number[]} people */
  #rows(people) {
    return people.flatMap(person => upTo(this.run.session.identities).map(identity => this.run.row(person, this.topic, identity)));
  }

  /** @param {CanvasRenderingContext2D} pen @param {string} color */
  #shadeInterventions(pen, color) {
    pen.fillStyle = color;
    for (const { at, lasts } of this.world === 1 ? this.run.scenario.intervention : []) {
      const end = Math.min(at + (lasts ?? Infinity), this.run.session.duration);
      pen.fillRect(this.#x(at), TOP, this.#x(end) - this.#x(at), this.#height - TOP - BOTTOM);
    }
  }

  /** @param {(name: string) => string} color */
  #extendLines(color) {
    const pen = penOf(this.#lines);
    const { agents, identities } = this.run.session;
    const rows = this.#rows(upTo(Math.min(agents, Math.ceil(MOST_LINES / identities))));
    for (; this.#framesDrawn + STRIDE < this.run.frames.length; this.#framesDrawn += STRIDE) {
      const [before, after] = [this.run.frames[this.#framesDrawn], this.run.frames[this.#framesDrawn + STRIDE]];
      const [left, right, now] = [this.#x(before.time), this.#x(after.time), after.worlds[this.world]];

      // Silent identities skip every other stretch, which dots them.
      for (const expressed of this.#framesDrawn % (2 * STRIDE) === 0 ? [0, 1] : [1]) {
        Object.assign(pen, { strokeStyle: color(expressed ? 'expressed' : 'silent'), globalAlpha: expressed ? 0.7 : 1, lineWidth: 1 / devicePixelRatio });
        pen.beginPath();
        for (const row of rows.filter(each => now.expressed[each] === expressed)) {
          pen.moveTo(left, this.#y(before.worlds[this.world].attitudes[row]));
          pen.lineTo(right, this.#y(now.attitudes[row]));
        }
        pen.stroke();
      }
    }
  }

  /** @param {CanvasRenderingContext2D} pen @param {(name: string) => string} color */
  #drawDistribution(pen, color) {
    const { attitudes, expressed } = this.run.now.worlds[this.world];
    const rows = this.#rows(upTo(this.run.session.agents));
    const size = (this.#height - TOP - BOTTOM) / BINS;
    const counts = upTo(BINS).map(() => [0, 0]);
    for (const row of rows) {
      counts[Math.min(BINS - 1, Math.max(0, Math.floor((this.#y(attitudes[row]) - TOP) / size)))][expressed[row]]++;
    }

    // A square-root length keeps a handful of people visible beside a crowd, on one scale for every chart.
    Object.assign(pen, { fillStyle: color('expressed'), strokeStyle: color('silent'), lineWidth: 1 });
    counts.forEach(([silent, spoken], bin) => {
      const length = (RIGHT - 8) * Math.sqrt((silent + spoken) / rows.length);
      const [left, top, filled] = [this.#width - RIGHT + 6, TOP + bin * size, (length * spoken) / (silent + spoken || 1)];
      pen.fillRect(left, top, filled, size - 1);
      if (silent > 0) {
        pen.strokeRect(left + filled, top + 0.5, length - filled, size - 2);
      }
    });
  }

  /** The axes, the window, and the picked person. @param {CanvasRenderingContext2D} pen @param {(name: string) => string} color */
  #drawGuides(pen, color) {
    const { frames, session, person } = this.run;
    Object.assign(pen, { fillStyle: color('faint'), font: '11px system-ui, sans-serif', textAlign: 'right', textBaseline: 'middle' });
    const marks = this.#reach > 40 ? [1, 10, 100, 1000, 10000] : this.#reach > 4 ? [1, 3, 10, 30] : [0.5, 1, 2];
    for (const mark of [0, ...marks.filter(each => each <= this.#reach).flatMap(each => [each, -each])]) {
      pen.fillText(`${mark}`, LEFT - 5, this.#y(mark));
    }
    pen.textAlign = 'center';
    for (const time of upTo(6).map(step => (step * session.duration) / 5)) {
      pen.fillText(`${time === 0 ? 'year ' : ''}${this.run.years(time)}`, this.#x(time), this.#height - 9);
    }
    pen.strokeStyle = color('line');
    pen.strokeRect(LEFT, TOP, this.#width - LEFT - RIGHT, this.#height - TOP - BOTTOM);

    const trace = (/** @type {number[][]} */ points) => {
      pen.beginPath();
      points.forEach(([time, attitude]) => pen.lineTo(this.#x(time), this.#y(attitude)));
      pen.stroke();
    };
    Object.assign(pen, { strokeStyle: color('picked'), lineWidth: 2 });
    this.#rows(person === null ? [] : [person]).forEach(row => trace(frames.map(frame => [frame.time, frame.worlds[this.world].attitudes[row]])));

    Object.assign(pen, { strokeStyle: color('ink'), lineWidth: 1 });
    pen.setLineDash([5, 4]);
    for (const side of [-0.5, 0.5]) {
      trace([...frames, { ...this.run.now, time: session.duration }].map(frame => [frame.time, side * frame.worlds[this.world].width]));
    }
    pen.setLineDash([]);
  }

  #describe() {
    const { outcome, spread, latent } = this.run.now.worlds[this.world].topics[this.topic];
    Object.assign(this.#state, { className: `state ${outcome}`, textContent: STATES[outcome] });
    this.#latent.textContent = `latent extremism ${latent.toFixed(2)}`;
    this.#canvas.ariaLabel = `${this.title}: attitudes over time. Now ${STATES[outcome]}, with a spread of ${spread.toFixed(2)}.`;
    Object.assign(this.element.dataset, { spread: `${spread}`, latent: `${latent}` });
  }

  /** @param {number} x @param {number} y */
  #nearestPerson(x, y) {
    const frame = this.run.frames.find(each => this.#x(each.time) >= x) ?? this.run.now;
    const distances = upTo(this.run.session.agents).map(person =>
      Math.min(...this.#rows([person]).map(row => Math.abs(this.#y(frame.worlds[this.world].attitudes[row]) - y))));
    return distances.indexOf(Math.min(...distances));
  }
}
