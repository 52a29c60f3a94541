import type { Document } from '../../../formats/document';
import { encode } from '../../../formats/encode';
import type { Path } from '../../../formats/path';
import { TreeswapError } from '../../../tree/errors';
import { checkInputs, type Input, type Parse, parseReadable, type Written, withBytes } from '../../input';
import { Symbols } from '../../sequence/align';
import { OURS } from '../../sides';
import { conventionsOf, harmonize, splitByteOrderMark } from '../../text/conventions';
import { Writer } from '../layout/writer';
import { isReadable, readAlike, traitsOf } from '../model/documents';
import { rootOf } from '../model/member';
import { Source } from '../model/source';
import { compileRules, type MergeRule, type Rules } from '../values/rules';
import { holdsOutcome } from '../values/verify';
import { chooseValues } from './choose-values';
import { FrozenBlocks, withoutFreezeMarkers } from './frozen';
import { templateHooks } from './list-hooks';
import { compilePreferences, type Preference, type Preferences } from './preferences';
import { findRepeatInTheWay } from './repeats';

export interface TemplateInputs {
  readonly template: Input;
  /** The user's file. */
  readonly target: Input;
  /** By default, the target's values stay. */
  readonly prefer?: Preference;
  /** Tried before the built-in rules. */
  readonly rules?: readonly MergeRule[];
}

interface Applied {
  readonly text: string;
  /** The entries that the target lacked. Array indexes are those of the template. */
  readonly added: readonly Path[];
  /** The entries that took the template's value. */
  readonly replaced: readonly Path[];
}

export interface TemplateResult extends Applied, Written {}

/** Brings a template's missing entries into a file. The result has been parsed again and checked. */
export function applyTemplateTo(options: TemplateInputs, parse: Parse): TemplateResult {
  checkInputs(options, ['template', 'target']);
  const preferences = compilePreferences(options.prefer);
  const [template, target] = readAlike([
    parseReadable(parse, options.template, 'template'),
    parseReadable(parse, options.target, 'target'),
  ]);
  const traits = traitsOf(target);
  const setting = { rules: compileRules(options.rules, traits.rules), preferences };
  const { mark, texts } = splitByteOrderMark([template.text, target.text, template.text]);
  const [offered] = harmonize(texts, conventionsOf(traits));
  const symbols = new Symbols();
  const sourceOf = (text: string, document: Document): Source =>
    new Source(document.text === text ? document : document.withEditedText(text), symbols);
  const [own, source] = [sourceOf(texts[OURS], target), sourceOf(offered, template)];
  // The template's own freeze comments come along only if they arrive in pairs.
  const first = attempt(own, source, setting);
  const applied =
    typeof first === 'string'
      ? attempt(own, sourceOf(withoutFreezeMarkers(source), template), setting)
      : first;
  if (typeof applied === 'string')
    throw new TreeswapError(
      'TEMPLATE_FAILED',
      `The template's entries cannot be written into this file ${applied}.`,
    );
  const text = mark + applied.text;
  return withBytes({ ...applied, text }, () => encode(text, target.encoding));
}

/** Gives the result, or the end of a sentence that says what is in the way. */
function attempt(
  target: Source,
  template: Source,
  setting: { rules: Rules; preferences: Preferences },
): Applied | string {
  const frozen = new FrozenBlocks(target);
  frozen.requirePairs();
  const { root, added, replaced, addedStarts } = chooseValues(
    rootOf(target),
    rootOf(template),
    frozen,
    setting,
  );
  const repeat = /\S/.test(target.text) && findRepeatInTheWay(target, template, [...added, ...replaced]);
  if (repeat) return repeat;
  if (added.length + replaced.length === 0) return { text: target.text, added, replaced };
  const hooks = templateHooks(frozen, target.comments, (index) =>
    addedStarts.has(template.comments.skip(index)),
  );
  const text = /\S/.test(target.text)
    ? new Writer([template, target, template], OURS, new Map(), hooks).write(root).text
    : template.text;
  const document = target.document.withEditedText(text);
  if (!isReadable(document)) return `without a mistake (${document.diagnostics[0].message})`;
  const result = new Source(document, target.symbols);
  const isRight =
    holdsOutcome(rootOf(result), root, OURS) && frozen.surviveIn(text) && !new FrozenBlocks(result).unpaired;
  return isRight ? { text, added, replaced } : 'without disturbing what it holds';
}
