import { type AST, RegExpParser } from '@eslint-community/regexpp';
import { toRegExpDetails } from 'oniguruma-to-es';
import { GrammarError, messageOf } from '../../../../src/tree/errors';
import type { Expression } from '../../model/expression';
import { refuseInterpolation } from './ruby-string';
import { toOniguruma, WORD } from './to-oniguruma';

const BOUNDARY = `(?<=[${WORD}])(?![${WORD}])|(?<![${WORD}])(?=[${WORD}])`;

/** Translates a Ruby regular expression, as Citrus's scanner runs it. */
export function readRubyRegExp(source: string, rubyFlags: string, description: string): Expression {
  refuseInterpolation(source);
  try {
    const flags = `${[...new Set(rubyFlags.match(/[imx]/g))].join('')}DSW`;
    const translated = translate(toOniguruma(source), flags);
    const jsFlags = translated.flags.replace(/[dgy]/g, '');
    const pattern = new RegExp(withRubyAssertions(translated.pattern, jsFlags), jsFlags);
    // The host compiles a pattern at its first use, and may refuse it only then.
    pattern.test('');
    return { kind: 'pattern', source: pattern.source, flags: jsFlags, description };
  } catch (cause) {
    throw new GrammarError(`Cannot translate this regular expression: ${messageOf(cause).slice(0, 200)}`, {
      cause,
    });
  }
}

function translate(source: string, flags: string): { pattern: string; flags: string } {
  const attempt = (target: 'ES2018' | 'ES2024', recursionLimit: number): { pattern: string; flags: string } =>
    toRegExpDetails(source, {
      flags,
      target,
      accuracy: 'strict',
      avoidSubclass: true,
      rules: { recursionLimit },
    });
  // The engine turns the older syntax into loops over characters, so the newer is only for what needs it.
  let target: 'ES2018' | 'ES2024' = 'ES2018';
  let translated: { pattern: string; flags: string };
  try {
    translated = attempt(target, 2);
  } catch {
    target = 'ES2024';
    translated = attempt(target, 2);
  }
  if (source.includes('\\g') && attempt(target, 3).pattern !== translated.pattern) {
    throw new Error('it calls itself with \\g, which JavaScript cannot do. Write that part as a rule.');
  }
  return translated;
}

/**
 * Ruby's \b knows Unicode. Also, the scanner hides the text before the current position, so `^`, `\A`, `\b` and
 * a lookbehind at the start of a pattern act as at the start of the text.
 */
function withRubyAssertions(source: string, flags: string): string {
  const syntax = { unicode: flags.includes('u'), unicodeSets: flags.includes('v') };
  const print = (node: AST.Node, isLeading: boolean): string => {
    if (node.type === 'Alternative') {
      const consuming = node.elements.findIndex((element) => element.type !== 'Assertion');
      return node.elements
        .map((item, at) => print(item, isLeading && (consuming < 0 || at <= consuming)))
        .join('');
    }
    if (node.type === 'Quantifier') {
      return print(node.element, isLeading && node.max <= 1) + source.slice(node.element.end, node.end);
    }
    if (node.type === 'Assertion' && node.kind === 'word') {
      return `(?${node.negate ? '!' : '='}${isLeading ? `[${WORD}]` : BOUNDARY})`;
    }
    if (node.type === 'Assertion' && isLeading && (node.kind === 'start' || node.kind === 'lookbehind')) {
      return new RegExp(node.raw, flags).test('') ? '' : '(?!)';
    }
    // In Ruby a group that took no part fails its backreference, and in JavaScript it matches nothing. Only a run
    // of something ends where that does not match again.
    if (node.type === 'Backreference' && ![node.resolved].flat().some(canBeEmpty))
      return `(?:(?=${node.raw}+(?!${node.raw}))${node.raw})`;
    if (!('alternatives' in node) || node.type === 'ClassStringDisjunction') return node.raw;
    const { alternatives } = node;
    const inner = alternatives.map((alternative) => print(alternative, isLeading)).join('|');
    const last = alternatives[alternatives.length - 1];
    return source.slice(node.start, alternatives[0].start) + inner + source.slice(last.end, node.end);
  };
  return print(new RegExpParser().parsePattern(source, 0, source.length, syntax), true);
}

function canBeEmpty(node: AST.Node): boolean {
  if (node.type === 'Alternative') return node.elements.every(canBeEmpty);
  if (node.type === 'Quantifier') return node.min === 0 || canBeEmpty(node.element);
  if (node.type === 'Group' || node.type === 'CapturingGroup') return node.alternatives.some(canBeEmpty);
  return node.type === 'Assertion' || node.type === 'Backreference';
}
