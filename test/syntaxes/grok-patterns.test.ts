import { describe, it } from 'vitest';
import { scopeChecker } from './scopes';

const scopes = await scopeChecker('grok-patterns');

describe('pattern files', () => {
  it('colours the name and the expression', () => {
    scopes(String.raw`
      QUEUE_ID %{WORD:[queue][id]:int}-x
      ^^^^^^^^ entity.name.type.pattern
                 ^^^^ entity.name.type.pattern
                      ^^^^^^^^^^^ variable.other.field
                                  ^^^ storage.type
                                      ^^ string.regexp -meta.reference
    `);
  });

  it('has whole-line comments only', () => {
    scopes(String.raw`
      # note
      ^^^^^^ comment.line
      ID \d+ # not a note
             ^^^^^^^^^^^^ string.regexp -comment
    `);
  });

  it('keeps an unclosed class on its line', () => {
    scopes(String.raw`
      ONE [a-
      TWO b
      ^^^ entity.name.type.pattern -string
    `);
  });

  it('has no variables', () => {
    scopes(String.raw`
      HOME \${HOME}
            ^^^^^^ -variable
    `);
  });
});

describe('references', () => {
  it('marks the text that grok ignores', () => {
    scopes(String.raw`
      A %{WORD:user name} %{INT:n:long} %{INT:n:integer}
               ^^^^ variable.other.field
                   ^^^^^ comment.other.ignored
                                  ^^^^ comment.other.ignored -storage
                                                ^^^^^^^ -storage
    `);
  });

  it('finds one in a class and after a backslash', () => {
    scopes(String.raw`
      A [%{DIGITS}] \%{WORD}
           ^^^^^^ entity.name.type.pattern
                       ^^^^ entity.name.type.pattern
    `);
  });

  it('reads an inline definition', () => {
    scopes(String.raw`
      A %{PIN:pin=\d{4}} x
                    ^^^ keyword.operator.quantifier
                        ^^ -meta.reference
    `);
  });

  it('leaves text that is no reference', () => {
    scopes(String.raw`
      A %{ WORD} %{WORD
        ^^^^^^^^^^^^^^^ -meta.reference
    `);
  });
});

describe('regex syntax', () => {
  it('colours groups, flags and their names', () => {
    scopes(String.raw`
      A (?i)(?<[a][b]>x|y)(?<!z)(?'c'.)\k<c>(?#note)
        ^^^^ storage.modifier
               ^^^^^^ variable.other.field
                       ^ keyword.operator.or
                          ^^^^ punctuation.definition.group
                                   ^ variable.other.field
                                       ^^^^^ keyword.other.back-reference
                                            ^^^^^^^^ comment.block
    `);
  });

  it('takes a brace as a quantifier only when it holds a count', () => {
    scopes(String.raw`
      A x{2,3} y{,3} z{a}
         ^^^^^ keyword.operator.quantifier
                ^^^^ keyword.operator.quantifier
                      ^^^ -keyword
    `);
  });

  it('nests classes, and takes a leading bracket literally', () => {
    scopes(String.raw`
      A []+[:alpha:][x-z]*]? \[+
          ^ constant.other.character-class -keyword
           ^^^^^^^^^ constant.character.escape.posix
                         ^ constant.other.character-class -keyword
                           ^ keyword.operator.quantifier -constant
                               ^ keyword.operator.quantifier -constant
    `);
  });
});
