version: 1
pipeline: shop.conf
input_plugin: file
match: subset
testcases:
  - description: a paid order
    input: ['2026-03-14T09:26:53.589Z INFO [checkout] order DE-10452 paid from 203.0.113.7 in 182 ms']
    expected:
      - '@timestamp': 2026-03-14T09:26:53.589Z
        type: shop
        order: { id: DE-10452, state: paid }
        event: { outcome: success }
        took: 182
        tags: { $absent: true }

  - description: a slow order is tagged
    input: ['2026-03-14T09:27:02.771Z WARN [payments] order SE-10454 declined from 192.0.2.144 in 2310 ms']
    expected:
      - { event: { outcome: failure }, tags: [slow] }

  - description: heartbeats are dropped
    input: ['2026-03-14T09:27:00.000Z DEBUG [health] heartbeat']
    expected: []
