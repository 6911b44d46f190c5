import { Float, integer, type Value } from '../../engine/values/value';

export interface YamlDialect {
  /** Gives an unquoted scalar its type. */
  readonly readPlain: (text: string) => Value;
  /** Refuses what would hide part of the file: a key written twice, a tag of no meaning, and a second document. */
  readonly isStrict: boolean;
}

/** YAML 1.2, in which `no` and `on` are words. */
export const CORE_YAML: YamlDialect = { readPlain: readCoreScalar, isStrict: true };

/** YAML 1.1 as the verifier's library reads it. */
export const GO_YAML: YamlDialect = { readPlain: readGoScalar, isStrict: false };

function readCoreScalar(text: string): Value {
  if (/^(?:~|null|Null|NULL|)$/.test(text)) return null;
  if (/^(?:true|True|TRUE)$/.test(text)) return true;
  if (/^(?:false|False|FALSE)$/.test(text)) return false;
  if (/^(?:[+-]?\d+|0o[0-7]+|0x[\da-fA-F]+)$/.test(text)) return integer(BigInt(text));
  if (/^[+-]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][+-]?\d+)?$/.test(text)) return new Float(Number(text));
  if (/^[+-]?\.(?:inf|Inf|INF)$/.test(text)) return new Float(text.startsWith('-') ? -Infinity : Infinity);
  return /^\.(?:nan|NaN|NAN)$/.test(text) ? new Float(NaN) : text;
}

function readGoScalar(text: string): Value {
  if (/^(?:y|Y|yes|Yes|YES|on|On|ON)$/.test(text)) return true;
  if (/^(?:n|N|no|No|NO|off|Off|OFF)$/.test(text)) return false;
  const digits = /^[+-]?\d/.test(text) ? text.replaceAll('_', '') : text;
  if (/^0[0-7]+$|^0b[01]+$/.test(digits)) return integer(BigInt(digits.replace(/^0(?=\d)/, '0o')));
  const value = readCoreScalar(digits);
  return typeof value === 'string' ? text : value;
}
