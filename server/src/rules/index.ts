import { ambiguousPrecedence } from './checks/ambiguous-precedence';
import { captureMakesArray } from './checks/capture-makes-array';
import { conditionalInInput } from './checks/conditional-in-input';
import { dateFormatMixup } from './checks/date-format-mixup';
import { deprecatedOption } from './checks/deprecated-option';
import { duplicateId } from './checks/duplicate-id';
import { ecsFieldName } from './checks/ecs-field-name';
import { emptyCapture } from './checks/empty-capture';
import { escapeNotEnabled } from './checks/escape-not-enabled';
import { fieldTypo } from './checks/field-typo';
import { invalidDateFormat } from './checks/invalid-date-format';
import { invalidDictionary } from './checks/invalid-dictionary';
import { invalidFieldReference } from './checks/invalid-field-reference';
import { invalidRegex } from './checks/invalid-regex';
import { invalidSettings } from './checks/invalid-settings';
import { invalidValue } from './checks/invalid-value';
import { limit } from './checks/limit';
import { malformedReference } from './checks/malformed-reference';
import { missingOption } from './checks/missing-option';
import { mixedTypeComparison } from './checks/mixed-type-comparison';
import { mutateOrder } from './checks/mutate-order';
import { obsoleteOption } from './checks/obsolete-option';
import { oneItemList } from './checks/one-item-list';
import { patternFileWhitespace } from './checks/pattern-file-whitespace';
import { recursivePattern } from './checks/recursive-pattern';
import { rubySyntax } from './checks/ruby-syntax';
import { shadowedPattern } from './checks/shadowed-pattern';
import { slowPattern } from './checks/slow-pattern';
import { syntax } from './checks/syntax';
import { undefinedPattern } from './checks/undefined-pattern';
import { unknownOption } from './checks/unknown-option';
import { unknownPlugin } from './checks/unknown-plugin';
import { unresolvedPath } from './checks/unresolved-path';
import { unusedPattern } from './checks/unused-pattern';
import type { Rule } from './rule';

/** Every rule, in the order of the docs. */
export const RULES: readonly Rule[] = [
  syntax,
  undefinedPattern,
  recursivePattern,
  invalidRegex,
  limit,
  rubySyntax,
  unknownPlugin,
  unknownOption,
  missingOption,
  invalidValue,
  obsoleteOption,
  deprecatedOption,
  duplicateId,
  invalidFieldReference,
  invalidDateFormat,
  invalidDictionary,
  invalidSettings,
  unresolvedPath,
  malformedReference,
  captureMakesArray,
  emptyCapture,
  patternFileWhitespace,
  dateFormatMixup,
  mutateOrder,
  oneItemList,
  mixedTypeComparison,
  ambiguousPrecedence,
  escapeNotEnabled,
  ecsFieldName,
  fieldTypo,
  conditionalInInput,
  slowPattern,
  unusedPattern,
  shadowedPattern,
];
