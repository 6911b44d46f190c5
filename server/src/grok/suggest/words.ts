/** Words whose meaning in a log is known. */
const LEVELS =
  'TRACE|DEBUG|VERBOSE|FINE|FINER|FINEST|INFO|LOG|NOTICE|WARN|WARNING|ERR|ERROR|SEVERE|CRIT|CRITICAL|ALERT|FATAL|EMERG|PANIC';

export const LEVEL = new RegExp(`^(?:${LEVELS})$`, 'i');
/** In small letters a level is an everyday word, so it counts only in brackets or after a time. */
export const HOLDS_LEVEL = new RegExp(
  String.raw`\b(?:${LEVELS})\b|(?:\[(?:\w*:)?|:\d\d\S*\s+)(?:${LEVELS.toLowerCase()})\b`,
);
export const HTTP_METHOD = /^(?:GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS|CONNECT)$/;
export const PROTOCOL = /^(?:tcp|udp|icmp|icmpv6|igmp|gre|esp)$/i;
export const VERDICT = /^(?:accept|allow|permit|pass|deny|denied|drop|reject|block)(?:p?ed)?$/i;
export const SMALL_WORD =
  /^(?:a|after|an|and|are|as|at|be|by|for|from|has|in|is|not|of|on|or|out|the|to|took|via|was|with)$/i;
export const IPV4 = String.raw`(?<![\d.])\d{1,3}(?:\.\d{1,3}){3}(?!\.?\d)`;
