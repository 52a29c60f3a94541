import { type Frame, openFrame } from '../runtime/frame';
import type { Interpreter } from '../runtime/interpreter';
import { type Machine, NO_MATCH } from '../runtime/machine';

/** The ops that hold state in the machine, which they put back when they end. */
const SCOPES = ['call', 'withIndent', 'withText', 'dynamic', 'lateCall'];

let lastOwner = 0;

/**
 * The interpreter, one step at a time. A walk copies a frame before it changes one that is not its own, so any number
 * of walks can go on from one stack.
 */
export class Walk {
  readonly machine: Machine;
  frame: Frame | undefined;
  /** The result of the current frame's latest part. */
  end: number;
  /** How many frames have been opened. Two walks from one state do the same at the same time. */
  clock: number;
  readonly #interpreter: Interpreter;
  #owner = 0;

  constructor(interpreter: Interpreter, machine: Machine, frame: Frame, end: number, clock: number) {
    this.#interpreter = interpreter;
    this.machine = machine;
    this.frame = frame;
    this.end = end;
    this.clock = clock;
    this.freeze();
  }

  /** Gives the stack as it is now, which this walk will leave alone. */
  freeze(): Frame {
    const frozen = this.frame as Frame;
    this.#owner = ++lastOwner;
    this.#goTo(frozen);
    return frozen;
  }

  /** Gives the frame that has ended, if one has. With shortcuts, most ops that fail at once get no frame. */
  step(takesShortcuts = false): Frame | undefined {
    const m = this.machine;
    const frame = this.frame as Frame;
    const next = this.#interpreter.advance(m, frame, this.end);
    if (typeof next === 'number') {
      this.end = next;
      if (next < 0) m.length = frame.recordsAt;
      this.#goTo(frame.parent);
      frame.parent = undefined;
      return frame;
    }
    if (--m.fuel < 0) m.refuel(frame.index);
    if ((takesShortcuts || next.isPlain) && next.shortcut?.mayBegin[m.units[frame.index]] === 0) {
      this.end = next.shortcut.fails ? NO_MATCH : frame.index;
    } else {
      // The scan memo spares one walk turns that another takes, so ops that only read text leave the clock alone.
      const born = next.isPlain ? this.clock + 0.5 : ++this.clock;
      this.frame = openFrame(next, frame, frame.index, m.length, born, this.#owner);
    }
    return undefined;
  }

  /** Ends the current frame as a failure, without trying its alternatives, and gives it. */
  abandon(): Frame {
    const frame = this.frame as Frame;
    if (frame.step > 0 && SCOPES.includes(frame.op.kind))
      this.#interpreter.advance(this.machine, frame, NO_MATCH);
    this.machine.length = frame.recordsAt;
    this.#goTo(frame.parent);
    return frame;
  }

  #goTo(frame: Frame | undefined): void {
    this.frame = !frame || frame.owner === this.#owner ? frame : { ...frame, owner: this.#owner };
  }
}
