version: 1
pattern: '^%{ORDER_ID:id}$'
patterns_dir: patterns
testcases:
  - input: [DE-10452]
    expected: [{ id: DE-10452 }]
  - description: the country is required
    input: ['10452']
    expected: [{ tags: [_grokparsefailure] }]
