/** All that an editor can ask about a pipeline or a pattern file. Nothing here runs a user's regex. */
export { completions, TRIGGER_CHARACTERS } from './completion';
export type { Completion, Insertion } from './completion/completion';
export { type Action, type EditedFile, editedFile, type FileEdit } from './edited-file';
export { extractPattern } from './extract-pattern';
export { fixAll, quickFixes } from './fixes';
export { folds } from './folding';
export { formatConfig } from './format';
export { hover } from './hover';
export { links } from './links';
export { definitions, highlights, references } from './navigation';
export { outline, type OutlineItem, workspaceSymbols } from './outline';
export { isBuiltInFile } from './patterns/sites';
export { prepareRename, type Refusal, rename } from './rename';
export type { Inline, RichBlock, RichText } from './rich-text';
export { selectionRanges } from './selection-ranges';
