import { isLogstash7 } from '../../catalog/dialect';
import { derivedText, type Setting, toItems } from '../../catalog/setting';
import { holdsVariable } from '../../catalog/variables';
import type { ValueType } from '../../engine/values/value';
import { bracketed, formatFieldReference, parseFieldReference } from '../../syntax/field-reference';
import { locate, type Location, type Span, type WrittenText } from '../../syntax/source';
import { parseTemplate } from '../../syntax/template';
import type { PluginUse } from '../plugin-uses';
import type { NameRole, Role } from './field-options';
import { spanIn } from '../plugin-facts';
import { detached } from '../recent';

/** A field or tag that a plugin names. Offsets count from the start of the plugin. */
export interface Mention extends Span {
  readonly kind: 'set' | 'read' | 'remove';
  readonly subject: 'field' | 'tag';
  /** A field as `[a][b]`, however it is written; a tag as it is. */
  readonly name: string;
  /** As the plugin is given it. */
  readonly spelling: string;
  /** The name is not written at this place. */
  readonly isImplied: boolean;
  readonly type?: ValueType;
  readonly operation?: Operation;
}

/** One entry or item of an option. Within a plugin, the mentions that it makes share this object. */
export interface Operation {
  readonly option: string;
  /** From the start of the plugin. */
  readonly offset: number;
  /** Set for a grok expression: the field that it is matched against, and the spellings in `overwrite`. */
  readonly grok?: { readonly source: string | undefined; readonly overwritten: readonly string[] };
}

/** All that one plugin does with fields and tags. It holds no part of the file, so it can outlive an edit. */
export interface PluginFields {
  readonly mentions: Mention[];
  /** Names that Logstash cannot read as a field, which is an error on each event that gets there. */
  readonly illegal: (Span & { readonly text: string })[];
  /** It may set fields whose names only the events show. */
  isOpenEnded: boolean;
}

/** Notes the names that one plugin mentions. */
export class Mentions {
  readonly found: PluginFields = { mentions: [], illegal: [], isOpenEnded: false };
  private operation: Operation | undefined;

  constructor(readonly use: PluginUse) {}

  /** What is noted from now on belongs to the operation that is written at this place. */
  begin(option: string, { start }: Span, grok?: Operation['grok']): void {
    this.operation = { option, offset: start - this.use.plugin.start, grok };
  }

  endOperation(): void {
    this.operation = undefined;
  }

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
    // An implied name stands on the plugin's name, which may happen to spell it.
    const isWritten =
      location.start !== this.use.plugin.name.start && location.source.text.startsWith(text, location.start);
    this.addAt(location, text, role, !isWritten, target);
  }

  /** A name that the plugin uses without being told. */
  addImplied(name: string, role: NameRole): void {
    const { source, name: span } = this.use.plugin;
    this.add(derivedText(name, locate(source, span)), role);
  }

  addAt(location: Location, text: string, role: NameRole, isImplied: boolean, target?: string): void {
    if (text === '' || (text.includes('${') && holdsVariable(text))) return;
    const { subject, kinds } = role;
    const spelling = detached(text);
    const name =
      subject === 'tag' ? spelling : canonicalName(target ? detached(bracketed(target) + bracketed(text)) : spelling);
    const { start, end } = spanIn(this.use, location);
    if (name === undefined) {
      if (!canonicalName(text)) this.found.illegal.push({ text: spelling, start, end });
      return;
    }
    for (const kind of kinds) {
      const type = kind === 'set' ? role.type : undefined;
      this.found.mentions.push({
        kind,
        subject,
        name,
        spelling,
        start,
        end,
        isImplied,
        type,
        operation: this.operation,
      });
    }
  }

  /** The plugin sets fields that cannot be named. */
  addUnknown(): void {
    this.found.isOpenEnded = true;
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
