/** Writes parts out as grok text, with a distinct name for each field of a line. */
import { type Field, leavesOf, type Part } from './parts';

const ECS_NAMES = new Map(
  Object.entries({
    action: '[event][action]',
    client: '[client][address]',
    client_ip: '[source][ip]',
    destination: '[destination][address]',
    destination_ip: '[destination][ip]',
    destination_port: '[destination][port]',
    file: '[file][path]',
    file_path: '[file][path]',
    hostname: '[host][hostname]',
    http_method: '[http][request][method]',
    http_status: '[http][response][status_code]',
    http_version: '[http][version]',
    level: '[log][level]',
    logger: '[log][logger]',
    pid: '[process][pid]',
    process: '[process][name]',
    program: '[process][name]',
    referrer: '[http][request][referrer]',
    request_path: '[url][original]',
    server: '[server][address]',
    service: '[service][name]',
    source: '[source][address]',
    source_ip: '[source][ip]',
    source_port: '[source][port]',
    thread: '[process][thread][name]',
    url: '[url][full]',
    user: '[user][name]',
    user_agent: '[user_agent][original]',
  }),
);
/** Inputs set these, so a capture would make an array of one, or be lost. */
const FOR_TAKEN_NAMES = new Map(
  Object.entries({ message: 'log_message', host: 'hostname', path: 'file_path', type: 'log_type', tags: 'log_tags' }),
);
/** In ECS these hold objects. */
const ECS_OBJECTS = new Set(['agent', 'error', 'event', 'http', 'log']);
/** What the second field of a name is called, where a number would say less. */
const SECOND_NAMES = new Map(Object.entries({ client_ip: 'ip', thread: 'context', logger: 'component' }));

export function writeParts(parts: readonly Part[], isEcs: boolean): string {
  const named = nameAll(parts, new Set(), isEcs);
  const fields = leavesOf(named).filter((leaf) => leaf.kind === 'field');
  // Logstash converts only the first of several equal captures, so a field that two shapes set stays text in both.
  const repeated = fields.filter((one) => fields.some((other) => other !== one && other.name === one.name));
  return write(named, new Set(repeated.map(({ name }) => name)));
}

/** Alternatives may share names, since a line takes only one of them. */
function nameAll(parts: readonly Part[], taken: Set<string>, isEcs: boolean): Part[] {
  return parts.map((part) => {
    switch (part.kind) {
      case 'text':
        for (const name of part.sets ?? []) taken.add(name);
        return part;
      case 'field':
        return { ...part, name: takeName(part.name, taken, isEcs) };
      case 'optional':
        return { ...part, parts: nameAll(part.parts, taken, isEcs) };
      case 'choice': {
        const branches = part.alternatives.map((branch) => ({ branch, names: new Set(taken) }));
        const alternatives = branches.map(({ branch, names }) => nameAll(branch, names, isEcs));
        for (const name of branches.flatMap(({ names }) => [...names])) taken.add(name);
        return { ...part, alternatives };
      }
    }
  });
}

function takeName(wanted: string, taken: Set<string>, isEcs: boolean): string {
  const plain = FOR_TAKEN_NAMES.get(wanted) ?? (isEcs && ECS_OBJECTS.has(wanted) ? `${wanted}_name` : wanted);
  const second = SECOND_NAMES.get(plain);
  let name = (isEcs ? ECS_NAMES.get(plain) : undefined) ?? plain;
  if (taken.has(name) && second) name = second;
  for (let count = 2; taken.has(name); count++) name = `${second ?? plain}_${count}`;
  taken.add(name);
  return name;
}

function write(parts: readonly Part[], repeated: ReadonlySet<string>): string {
  return parts.map((part) => writePart(part, repeated)).join('');
}

function writePart(part: Part, repeated: ReadonlySet<string>): string {
  switch (part.kind) {
    case 'text':
      return part.source;
    case 'field':
      return writeField(part, repeated.has(part.name));
    case 'optional': {
      const inner = write(part.parts, repeated);
      const isOneGroup = part.parts.length === 1 && part.parts[0]?.kind !== 'text';
      return isOneGroup ? inner.replace(/\??$/, '?') : `(?:${inner})?`;
    }
    case 'choice':
      return `(?:${part.alternatives.map((parts) => write(parts, repeated)).join('|')})`;
  }
}

function writeField({ body, name, type }: Field, isRepeated: boolean): string {
  const pattern = /^%\{(\w+)\}$/.exec(body)?.[1];
  return pattern ? `%{${pattern}:${name}${type && !isRepeated ? `:${type}` : ''}}` : `(?<${name}>${body})`;
}
