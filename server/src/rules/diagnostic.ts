import type { Severity } from '../project/settings';
import type { Edit, Location } from '../syntax/source';

export interface Diagnostic {
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  readonly location: Location;
  readonly fixes: readonly DiagnosticFix[];
  /** Other places that explain it, such as the first use of an id. */
  readonly related?: readonly { readonly message: string; readonly location: Location }[];
  /** Editors fade what is unnecessary, and strike through what is deprecated. */
  readonly tag?: 'unnecessary' | 'deprecated';
}

export interface DiagnosticFix {
  readonly title: string;
  readonly edits: readonly Edit[];
  /** The file to edit, where that is not the diagnostic's own. It may not exist yet. */
  readonly path?: string;
  /** It keeps what the author meant, so `lsw check --fix` applies it unasked. */
  readonly isSafe: boolean;
}
