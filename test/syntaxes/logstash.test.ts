import { describe, it } from 'vitest';
import { scopeChecker } from './scopes';

const scopes = await scopeChecker('logstash');

describe('structure', () => {
  it('tells sections, plugins, options and values apart', () => {
    scopes(String.raw`
      input { tcp { port => 514 mode => server ssl_enabled => true } } # note
      ^^^^^ storage.type.section
              ^^^ entity.name.function.plugin
                    ^^^^ variable.parameter.option
                         ^^ keyword.operator.assignment
                            ^^^ constant.numeric
                                        ^^^^^^ string.unquoted
                                                              ^^^^ constant.language
                                                                       ^^^^^^ comment.line
    `);
  });

  it('allows blanks and comments between any two tokens', () => {
    scopes(String.raw`
      filter # {a}
      { grok # {b}
        { match # "c"
          => # [d]
          { message => "%{WORD}" }
                          ^^^^ entity.name.type.pattern
          id => "%{WORD}" } }
                   ^^^^ variable.other.field
    `);
  });

  it('reads a codec as a plugin', () => {
    scopes(String.raw`
      input { stdin { codec => json id => x1 } tcp { codec => line { charset => "UTF-8" } port => 1 } }
                               ^^^^ entity.name.function.plugin
                                    ^^ variable.parameter.option
                                                              ^^^^ entity.name.function.plugin
                                                                     ^^^^^^^ variable.parameter.option
                                                                                          ^^^^ variable.parameter.option
    `);
  });

  it('colours filters that have no section', () => {
    scopes(String.raw`
      mutate { strip => [host] }
      ^^^^^^ entity.name.function.plugin
                         ^^^^ string.unquoted -variable
    `);
  });

  it('recovers from a half-typed plugin or option', () => {
    scopes(String.raw`
      filter {
        gro
        mutate { id =>
        ^^^^^^ entity.name.function.plugin
          strip => ["a" }
          ^^^^^ variable.parameter.option
        dro
      }
    `);
  });
});

describe('conditions', () => {
  it('needs no boundary after a keyword, and reserves none', () => {
    scopes(String.raw`
      filter { if[a]and[b]{}elseif 1==1{}else{} iffy {} elsewhere {} order {} }
               ^^ keyword.control
                    ^^^ keyword.operator.wordlike
                            ^^^^^^ keyword.control
                                    ^^ keyword.operator.comparison
                                         ^^^^ keyword.control
                                                ^^^^ entity.name.function.plugin
                                                        ^^^^^^^^^ entity.name.function.plugin
                                                                     ^^^^^ entity.name.function.plugin
    `);
  });

  it('reads brackets as a selector unless they hold a comma', () => {
    scopes(String.raw`
      if [a][b c] in ["debug"] or [it's #1] not in ["x", "y"] {}
         ^^^^^^^^ variable.other.field
                     ^^^^^^^^^ variable.other.field -string
                                  ^^^^^^^^^ variable.other.field -comment
                                            ^^^ keyword.operator.wordlike
                                                    ^^^ string.quoted meta.array -variable
    `);
  });

  it('ends a regex at the first slash with no backslash, even in a class', () => {
    scopes(String.raw`
      if [a] =~ /^\/{"#\\/ x/ or [b] =~ /[/ {}
                 ^ keyword.control.anchor
                    ^^^^^^^^ string.regexp -comment
                              ^^ keyword.operator.wordlike -string
                                            ^^ -string
    `);
  });

  it('lets a regex span lines, and finds no grok in it', () => {
    scopes(String.raw`
      if [a] !~ /one
        %{WORD}+/ {}
        ^^^^^^^ string.regexp -meta.reference
               ^ keyword.operator.quantifier
    `);
  });

  it('reads a string after a match operator as a regex', () => {
    scopes(String.raw`
      if [a] =~ "^x" and [b] == "^x" {}
                 ^ keyword.control.anchor
                                 ^^ string.quoted -string.regexp
    `);
  });
});
