/** @import { Recording } from './recording.js' */
/** @import { Frame, World } from './types.js' */
import { make, upTo, WORLDS } from './dom.js';
import { percent, rounded } from './numbers.js';
import { endOf } from './recording.js';

// The margins around the plot, in pixels.
const LEFT = 56;
const RIGHT = 54;
const TOP = 6;
const BOTTOM = 30;

const BINS = 31;
const MOST_LINES = 160;

/** With more frames than this they are closer than pixels, so lines take two at a time. */
const MOST_STRETCHES = 250;

/** What lies after the moment shown is this faint. */
const FUTURE_OPACITY = 0.2;

/**
 * Linear near 0 and logarithmic far from it, since runaway attitudes reach hundreds of windows.
 * @param {number} attitude
 */
function squeeze(attitude) {
  return Math.asinh(2 * attitude);
}

/** The attitudes to label, on either side of 0. @param {number} extent */
function marksFor(extent) {
  let marks = [0.5, 1, 2];
  if (extent > 40) {
    marks = [1, 10, 100, 1000, 10000];
  } else if (extent > 4) {
    marks = [1, 3, 10, 30];
  }

  const inside = marks.filter(mark => mark <= extent);
  return [0, ...inside.flatMap(mark => [mark, -mark])];
}

/** @param {HTMLCanvasElement} canvas */
function penOf(canvas) {
  return /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
}

/** One topic in one world: attitudes over time, and beside them the distribution now. */
export class Chart {
  #canvas = make('canvas', { role: 'img' });
  #state = make('span');
  #escaped = make('span', { className: 'escaped' });

  /** The lines so far. Only new stretches are added, until the scale, size or colours change. */
  #lines = make('canvas');
  #linesFor = '';
  #framesDrawn = 0;
  #extent = 1;
  #width = 0;
  #height = 0;

  /** @param {Recording} run @param {number} world @param {number} topic @param {(person: number) => void} onPick */
  constructor(run, world, topic, onPick) {
    this.run = run;
    this.world = world;
    this.topic = topic;
    this.title = `Topic ${topic + 1}, ${WORLDS[world].toLowerCase()}`;
    const caption = make('figcaption', {}, make('h3', {}, this.title), this.#state, this.#escaped);
    this.element = make('figure', { className: 'chart' }, caption, this.#canvas);
    this.#canvas.addEventListener('click', event => onPick(this.#nearestPerson(event.offsetX, event.offsetY)));
  }

  /** @param {number} extent The largest attitude that the scale must hold; both worlds get the same. */
  draw(extent) {
    const style = getComputedStyle(this.#canvas);
    const color = (/** @type {string} */ name) => style.getPropertyValue(`--${name}`);
    this.#extent = extent;
    this.#width = this.#canvas.clientWidth;
    this.#height = this.#canvas.clientHeight;
    const look = [extent, this.#width, this.#height, devicePixelRatio, color('expressed'), this.run.revision].join();
    if (look !== this.#linesFor) {
      this.#linesFor = look;
      this.#framesDrawn = 0;
      for (const canvas of [this.#canvas, this.#lines]) {
        canvas.width = Math.max(1, this.#width * devicePixelRatio);
        canvas.height = this.#height * devicePixelRatio;
        penOf(canvas).scale(devicePixelRatio, devicePixelRatio);
      }
    }

    const pen = penOf(this.#canvas);
    pen.clearRect(0, 0, this.#width, this.#height);
    this.#shadeInterventions(pen, color('active'));
    this.#extendLines(color);
    this.#drawLines(pen, color('faint'));
    this.#drawDistribution(pen, color);
    this.#drawAxes(pen, color);
    this.#drawPickedPerson(pen, color('picked'));
    this.#drawWindow(pen, color('ink'));
    this.#describe();
  }

  /** @param {number} time */
  #x(time) {
    return LEFT + (time / this.run.session.duration) * (this.#width - LEFT - RIGHT);
  }

  /** @param {number} attitude */
  #y(attitude) {
    return TOP + ((1 - squeeze(attitude) / squeeze(this.#extent)) / 2) * (this.#height - TOP - BOTTOM);
  }

  /** @param {number[]} people */
  #rows(people) {
    return this.run.rows(people, this.topic);
  }

  /** @param {CanvasRenderingContext2D} pen @param {string} color */
  #shadeInterventions(pen, color) {
    pen.fillStyle = color;
    for (const intervention of this.world === 1 ? this.run.interventions : []) {
      const left = this.#x(intervention.at);
      const right = this.#x(Math.min(endOf(intervention), this.run.session.duration));
      pen.fillRect(left, TOP, right - left, this.#height - TOP - BOTTOM);
    }
  }

  /**
   * The lines up to the moment shown, a mark there, and faintly those after it.
   * @param {CanvasRenderingContext2D} pen @param {string} color
   */
  #drawLines(pen, color) {
    const now = this.#x(this.run.now.time);
    pen.save();
    pen.globalAlpha = FUTURE_OPACITY;
    pen.drawImage(this.#lines, 0, 0, this.#width, this.#height);
    pen.globalAlpha = 1;
    pen.fillStyle = color;
    pen.fillRect(now, TOP, 1, this.#height - TOP - BOTTOM);
    pen.beginPath();
    pen.rect(0, 0, now, this.#height);
    pen.clip();
    pen.drawImage(this.#lines, 0, 0, this.#width, this.#height);
    pen.restore();
  }

  /** @param {(name: string) => string} color */
  #extendLines(color) {
    const pen = penOf(this.#lines);
    const { agents, identities } = this.run.session;
    const rows = this.#rows(upTo(Math.min(agents, Math.ceil(MOST_LINES / identities))));
    const stride = this.run.lastFrame > MOST_STRETCHES ? 2 : 1;
    for (; this.#framesDrawn + stride < this.run.frames.length; this.#framesDrawn += stride) {
      const before = this.run.frames[this.#framesDrawn];
      const after = this.run.frames[this.#framesDrawn + stride];
      const left = this.#x(before.time);
      const right = this.#x(after.time);
      const now = after.worlds[this.world];

      // Silent identities skip every other stretch, which dots them.
      const showsSilent = this.#framesDrawn % (2 * stride) === 0;
      for (const expressed of showsSilent ? [0, 1] : [1]) {
        pen.strokeStyle = color(expressed ? 'expressed' : 'silent');
        pen.globalAlpha = expressed ? 0.7 : 1;
        pen.lineWidth = 1 / devicePixelRatio;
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
      const unbounded = Math.floor((this.#y(attitudes[row]) - TOP) / size);
      const bin = Math.min(BINS - 1, Math.max(0, unbounded));
      counts[bin][expressed[row]]++;
    }

    // A square-root length keeps a handful of people visible beside a crowd, on one scale for every chart.
    Object.assign(pen, { fillStyle: color('expressed'), strokeStyle: color('silent'), lineWidth: 1 });
    counts.forEach(([silent, spoken], bin) => {
      const length = (RIGHT - 8) * Math.sqrt((silent + spoken) / rows.length);
      const left = this.#width - RIGHT + 6;
      const top = TOP + bin * size;
      const filled = (length * spoken) / (silent + spoken || 1);
      pen.fillRect(left, top, filled, size - 1);
      if (silent > 0) {
        pen.strokeRect(left + filled, top + 0.5, length - filled, size - 2);
      }
    });
  }

  /** @param {CanvasRenderingContext2D} pen @param {(name: string) => string} color */
  #drawAxes(pen, color) {
    pen.fillStyle = color('faint');
    pen.font = '11px system-ui, sans-serif';
    pen.textAlign = 'right';
    pen.textBaseline = 'middle';
    for (const mark of marksFor(this.#extent)) {
      pen.fillText(rounded(mark), LEFT - 5, this.#y(mark));
    }
    pen.textAlign = 'center';
    for (const time of this.run.timeMarks(6)) {
      pen.fillText(this.run.amount(time), this.#x(time), this.#height - BOTTOM + 9);
    }
    pen.fillText(this.run.unit, this.#x(this.run.session.duration / 2), this.#height - 7);
    pen.save();
    pen.rotate(-Math.PI / 2);
    pen.fillText('attitude', -this.#y(0), 7);
    pen.restore();
    pen.lineWidth = 1;
    pen.strokeStyle = color('line');
    pen.strokeRect(LEFT, TOP, this.#width - LEFT - RIGHT, this.#height - TOP - BOTTOM);
  }

  /** @param {CanvasRenderingContext2D} pen @param {string} color */
  #drawPickedPerson(pen, color) {
    if (this.run.person === null) {
      return;
    }

    pen.strokeStyle = color;
    pen.lineWidth = 2;
    for (const row of this.#rows([this.run.person])) {
      this.#trace(pen, this.run.frames.slice(0, this.run.cursor + 1), world => world.attitudes[row]);
    }
  }

  /** The edges carry on to the end of the run. @param {CanvasRenderingContext2D} pen @param {string} color */
  #drawWindow(pen, color) {
    const end = { ...this.run.frames[this.run.frames.length - 1], time: this.run.session.duration };
    pen.strokeStyle = color;
    pen.lineWidth = 1;
    pen.setLineDash([5, 4]);
    for (const side of [-0.5, 0.5]) {
      this.#trace(pen, [...this.run.frames, end], world => side * world.width);
    }
    pen.setLineDash([]);
  }

  /** @param {CanvasRenderingContext2D} pen @param {Frame[]} frames @param {(world: World) => number} attitudeIn */
  #trace(pen, frames, attitudeIn) {
    pen.beginPath();
    for (const frame of frames) {
      pen.lineTo(this.#x(frame.time), this.#y(attitudeIn(frame.worlds[this.world])));
    }
    pen.stroke();
  }

  #describe() {
    const { topics, suspended } = this.run.now.worlds[this.world];
    const { outcome, spread, latent, measures } = topics[this.topic];
    Object.assign(this.#state, { className: `state ${outcome}`, textContent: outcome });

    // A consensus of people who may not speak must not pass for an ordinary one.
    this.#escaped.textContent = suspended > 0.5
      ? `${percent(suspended)} of people suspended`
      : `${percent(measures.escaped ?? 0)} of attitudes escaped`;
    this.#canvas.ariaLabel = `${this.title}: attitudes over time. `
      + `Now ${outcome}, with a spread of ${spread.toFixed(2)}.`;
    Object.assign(this.element.dataset, { spread: `${spread}`, latent: `${latent}` });
  }

  /** @param {number} x @param {number} y */
  #nearestPerson(x, y) {
    const frame = this.run.frames.find(each => this.#x(each.time) >= x) ?? this.run.now;
    const { attitudes } = frame.worlds[this.world];
    const distances = upTo(this.run.session.agents).map(person => {
      const gaps = this.#rows([person]).map(row => Math.abs(this.#y(attitudes[row]) - y));
      return Math.min(...gaps);
    });
    return distances.indexOf(Math.min(...distances));
  }
}
