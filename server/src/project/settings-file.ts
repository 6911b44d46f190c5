import { dirname } from 'node:path';
import { findNodeAtLocation, getNodeValue, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { type Source, SourceError } from '../syntax/source';
import { strayByteError } from './encoding';
import { isRecord, readSettingsLayer, type SettingsLayer } from './settings';

export const SETTINGS_FILE = 'logstash-workbench.json';
/** A file without `version` is of version 1. */
const FORMAT_VERSION = 1;

/** Gives the settings that are sound, whatever is wrong with the others. */
export function readSettingsFile(source: Source, report: (error: SourceError) => void): SettingsLayer {
  const damage = strayByteError(source);
  if (damage) report(damage);
  try {
    return readSettingsJson(source, report);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    report(new SourceError('this JSON is nested too deeply', { source, start: 0, end: 0 }));
    return {};
  }
}

function readSettingsJson(source: Source, report: (error: SourceError) => void): SettingsLayer {
  const reportAt = (message: string, place?: { offset: number; length: number }): void => {
    const { offset = 0, length = 0 } = place ?? {};
    report(new SourceError(message, { source, start: offset, end: offset + length }));
  };
  const errors: ParseError[] = [];
  const tree = parseTree(source.text.replace(/^\uFEFF/, ' '), errors, {
    allowTrailingComma: true,
    allowEmptyContent: true,
  });
  const [error] = errors;
  if (error) reportAt(`this is not valid JSON: ${describeJsonError(error)}`, error);
  if (error || !tree) return {};

  const content: unknown = getNodeValue(tree);
  if (!isRecord(content)) {
    reportAt('the settings must be one JSON object', tree);
    return {};
  }
  const reportKey = (key: string, message: string): void => reportAt(message, findNodeAtLocation(tree, [key])?.parent);
  const { version = FORMAT_VERSION } = content;
  if (version !== FORMAT_VERSION)
    reportKey('version', `this release reads only version ${FORMAT_VERSION} of this file: update it`);
  const settings = Object.entries(content).filter(([key]) => key !== 'version' && key !== '$schema');
  return readSettingsLayer(Object.fromEntries(settings), dirname(source.path), reportKey);
}

/** Such as "colon expected". */
export function describeJsonError({ error }: ParseError): string {
  return printParseErrorCode(error)
    .replace(/(?<=.)[A-Z]/g, ' $&')
    .toLowerCase();
}
