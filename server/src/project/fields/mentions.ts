import { isLogstash7 } from '../../catalog/dialect';
import { derivedText, type Setting, toItems } from '../../catalog/setting';
import { holdsVariable } from '../../catalog/variables';
import type { ValueType } from '../../engine/values/value';
import { bracketed, formatFieldReference, parseFieldReference } from '../../syntax/field-reference';
import { locate, type Location, type Span, type WrittenText } from '../../syntax/source';
import { parseTemplate } from '../../syntax/template';
import type { Branch, Comparison, SectionType } from '../../syntax/tree';
import type { PluginUse } from '../plugin-uses';
import type { NameRole, Role } from './field-options';

export interface FieldAccess {
  readonly kind: 'set' | 'read' | 'remove';
  readonly subject: 'field' | 'tag';
  /** A field as `[a][b]`, however it is written; a tag as it is. */
  readonly name: string;
  /** As the plugin is given it. */
  readonly spelling: string;
  /** Exactly the written name. For a capture inside a named pattern, the reference that brings it. */
  readonly location: Location;
  /** The name is not written at `location`. */
  readonly isImplied: boolean;
  readonly type?: ValueType;
  /** Absent in a condition. */
  readonly use?: PluginUse;
  /** The branches around it, from the outermost in. */
  readonly branches: readonly Branch[];
  readonly section: SectionType;
  readonly operation?: Operation;
  /** The comparison that it is a side of. */
  readonly comparison?: Comparison;
}

/** One entry or item of an option. The accesses that it makes share this object. */
export interface Operation {
  readonly option: string;
  readonly start: number;
  /** The field that a grok expression is matched against. */
  readonly source?: string | undefined;
}

/** All that a file does with fields and tags. */
export interface FieldUsage {
  readonly accesses: FieldAccess[];
  /** Names that Logstash cannot read as a field, which is an error on each event that gets there. */
  readonly illegal: { readonly text: string; readonly location: Location }[];
  /** Filters that may set fields whose names only the events show. */
  readonly openEnded: PluginUse[];
}

/** Notes the names that one plugin mentions. */
export class Mentions {
  /** The operation that is being read. */
  operation: Operation | undefined;

  constructor(
    readonly use: PluginUse,
    private readonly section: SectionType,
    private readonly usage: FieldUsage,
  ) {}

  /** Each string of a setting, in its role. */
  addSetting(setting: Setting, role: Role): void {
    if (setting.kind === 'text') this.add(setting, role);
    else if (setting.kind === 'list' || setting.kind === 'hash') {
      for (const item of toItems(setting)) this.addSetting(item, role);
    }
  }

  add(written: WrittenText, role: Role): void {
    const { text } = written;
    const isTemplate = (role === 'template' || role.expands === true) && text.includes('%{');
    if (isTemplate) this.addPlaceholders(written);
    if (role === 'template') return;
    if (!isTemplate) this.addPart(written, { start: 0, end: text.length }, role);
    else if (role.subject === 'field' && role.kinds.includes('set')) this.addUnknown();
  }

  /** A name that is part of a longer text. The field may be stored under a target. */
  addPart(written: WrittenText, span: Span, role: NameRole, target?: string): void {
    const text = written.text.slice(span.start, span.end);
    const location = written.locate(span);
    this.addAt(location, text, role, !location.source.text.startsWith(text, location.start), target);
  }

  /** A name that the plugin uses without being told. */
  addImplied(name: string, role: NameRole): void {
    const { source, name: span } = this.use.plugin;
    this.add(derivedText(name, locate(source, span)), role);
  }

  addAt(location: Location, text: string, role: NameRole, isImplied: boolean, target?: string): void {
    if (text === '' || (text.includes('${') && holdsVariable(text))) return;
    const { subject, kinds } = role;
    const name = subject === 'tag' ? text : canonicalName(target ? bracketed(target) + bracketed(text) : text);
    if (name === undefined) {
      if (!canonicalName(text)) this.usage.illegal.push({ text, location });
      return;
    }
    const { use, section, operation } = this;
    for (const kind of kinds) {
      const type = kind === 'set' ? role.type : undefined;
      const { branches } = use;
      this.usage.accesses.push({
        kind,
        subject,
        name,
        spelling: text,
        location,
        isImplied,
        type,
        use,
        branches,
        section,
        operation,
      });
    }
  }

  /** The plugin sets fields that cannot be named. */
  addUnknown(): void {
    if (this.usage.openEnded.at(-1) !== this.use) this.usage.openEnded.push(this.use);
  }

  private addPlaceholders(written: WrittenText): void {
    for (const { kind, start, end } of parseTemplate(written.text, !isLogstash7(this.use.options.dialect.line))) {
      if (kind === 'field') this.addPart(written, { start: start + 2, end: end - 1 }, READ_FIELD);
    }
  }
}

export const READ_FIELD: NameRole = { subject: 'field', kinds: ['read'] };

export function setField(type?: ValueType): NameRole {
  return { subject: 'field', kinds: ['set'], type };
}

/** The one spelling of a field; nothing if the reference is illegal. */
export function canonicalName(reference: string): string | undefined {
  if (BRACKETED.test(reference)) return reference;
  const names = parseFieldReference(reference);
  return names && formatFieldReference(names);
}

const BRACKETED = /^(?:\[[^[\]]+\])+$/;
