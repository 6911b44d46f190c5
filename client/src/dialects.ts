import type { EcsMode, LogstashLine } from '../../server/src/protocol';

export const LINE_CHOICES: readonly { value: LogstashLine; label: string }[] = [
  { value: 9, label: 'Logstash 9' },
  { value: 8, label: 'Logstash 8' },
  { value: 7, label: 'Logstash 7' },
  { value: 1, label: 'Logstash 1.x' },
];

export const ECS_CHOICES: readonly { value: EcsMode; label: string }[] = [
  { value: 'v8', label: 'ECS v8' },
  { value: 'v1', label: 'ECS v1' },
  { value: 'disabled', label: 'ECS disabled' },
];
