import { ChoiceError } from '../../catalog/coerce';
import type { Options } from '../../catalog/options';
import { bracketed } from '../../syntax/field-reference';
import { EventError } from '../errors';
import type { LogEvent } from '../event';
import { type Field, field } from '../field';
import { type FilterDefinition, notSimulatedFilter } from '../filter';
import { describeType, type Value } from '../values/value';
import { DamagedDatabaseError, openDatabase } from './geoip-database';
import { defaultFieldsOf, GEO_FIELDS, type Hit } from './geoip-fields';
import { type IpRange, parseIpAddress } from './ip-address';
import { preview } from './preview';

export const geoip: FilterDefinition = {
  check(options) {
    readTarget(options);
    readFieldNames(options);
  },
  async create(options, context) {
    const source = field(options.requiredString('source'));
    const target = readTarget(options);
    const names = readFieldNames(options);
    const database = await openDatabase(options, context);
    if (typeof database === 'string') return notSimulatedFilter(context, database);
    const wanted = names.length > 0 ? names : defaultFieldsOf(database.kind, options.isEcs);
    const store = compileStore(wanted, target, options.isEcs);
    const tags = options.strings('tag_on_failure');

    const locate = (event: LogEvent, text: string): void => {
      const address = parseJavaAddress(text);
      if (!address && HOST_NAME.test(text)) {
        context.notSimulated(`it would look up ${preview(text)} in DNS`);
        return;
      }
      const hit = address && database.lookUp(address);
      if (event.get(target) == null) event.set(target, new Map());
      if (hit && store(event, hit)) context.succeed(event);
      else context.fail(event, tags, `${preview(text)} is ${address ? 'not in the database' : 'not an IP address'}`);
    };

    return {
      apply(event) {
        const text = textOf(event.get(source), source);
        try {
          if (text.trim() === '') context.fail(event, tags, `${source.text} is missing or blank`);
          else locate(event, text);
        } catch (error) {
          if (!(error instanceof DamagedDatabaseError)) throw error;
          context.notSimulated(error.message);
        }
      },
    };
  },
};

const HOST_NAME = /^(?=.{1,254}$)(?=.*[a-z])\w[\w-]*(?:\.\w[\w-]*)*\.?$/i;

function readTarget(options: Options): Field {
  const parent = options.isEcs ? /^(.+)\[ip\]$/.exec(options.string('source') ?? '')?.[1] : 'geoip';
  const target = options.string('target') ?? parent;
  if (target !== undefined) return field(bracketed(target));
  throw options.error(
    'source',
    'in ECS mode geoip needs a target, unless its source ends in [ip], as [client][ip] does',
  );
}

function readFieldNames(options: Options): string[] {
  return options.texts('fields').map((setting) => {
    const name = setting.text.toLowerCase();
    if (!GEO_FIELDS.has(name)) throw new ChoiceError('an item of fields', setting, [...GEO_FIELDS.keys()]);
    return name;
  });
}

function textOf(value: Value, source: Field): string {
  const text = Array.isArray(value) ? value[0] : (value ?? '');
  if (typeof text === 'string') return text;
  const what = Array.isArray(value) ? `the first item of ${source.text}` : source.text;
  throw new EventError(`${what} must be a string, but is ${describeType(text)}`);
}

/** Java also takes leading zeros and fewer than four parts, and turns `::ffff:192.0.2.1` into IPv4. */
function parseJavaAddress(text: string): IpRange | undefined {
  const v4 = (first: bigint): IpRange => ({ width: 32, first, prefix: 32 });
  if (!/^(?=.{1,15}$)\d+(?:\.\d+){0,3}$/.test(text)) {
    const address = parseIpAddress(text);
    return address && address.first >> 32n === 0xffffn ? v4(BigInt.asUintN(32, address.first)) : address;
  }
  const bytes = text.split('.').map(Number);
  const last = bytes.pop() ?? 0;
  if (bytes.some((byte) => byte > 255) || last >= 256 ** (4 - bytes.length)) return undefined;
  return v4(BigInt(bytes.reduce((sum, byte, index) => sum + byte * 256 ** (3 - index), last)));
}

/** The function tells whether the record had any of the fields. */
function compileStore(names: string[], target: Field, isEcs: boolean): (event: LogEvent, hit: Hit) => boolean {
  const wanted = [...GEO_FIELDS]
    .filter(([name]) => names.includes(name))
    .map(([name, { read, ecsPath, legacyKey = name }]) => {
      const path = isEcs ? ecsPath : `[${legacyKey}]`;
      return { read, place: path === undefined ? undefined : field(target.text + path) };
    });
  return (event, hit) => {
    let hasAny = false;
    for (const { read, place } of wanted) {
      const value = read(hit);
      if (value === undefined) continue;
      hasAny = true;
      if (place) event.set(place, value);
    }
    return hasAny;
  };
}
