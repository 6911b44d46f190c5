import { EventError } from '../errors';
import type { LogEvent } from '../event';
import { field } from '../field';
import type { FilterDefinition } from '../filter';
import { Timestamp } from '../time/timestamp';
import { Decimal } from '../values/decimal';
import { leadingInteger } from '../values/ruby-strings';
import { Float, integer, isInteger, type Value, valueOfSetting } from '../values/value';
import { preview } from './preview';

export const syslogPri: FilterDefinition = {
  create(options, { succeed, fail, world }) {
    const names = options.isEcs ? ECS_FIELDS : LEGACY_FIELDS;
    const source = field(options.string('syslog_pri_field_name') ?? names.priority);
    const usesLabels = options.boolean('use_labels');
    const facilities = options.items('facility_labels').map(valueOfSetting);
    const severities = options.items('severity_labels').map(valueOfSetting);

    function setLabels(event: LogEvent, facility: number, severity: number): void {
      if (facility >= facilities.length && !world.isLogstash7) {
        fail(event, ['_syslogpriparsefailure'], `facility_labels has no name for the facility ${facility}`);
        return;
      }
      if (facilities.at(facility) !== undefined) event.set(names.facilityName, facilities.at(facility));
      if (severities[severity] !== undefined) event.set(names.severityName, severities[severity]);
    }

    return {
      apply(event) {
        const priority = priorityOf(event.get(source));
        const [facility, severity] = [integer(priority >> 3n), Number(priority & 7n)];
        event.set(names.facilityCode, facility);
        event.set(names.severityCode, severity);
        if (usesLabels) setLabels(event, Number(facility), severity);
        succeed(event);
      },
    };
  },
};

const ECS_FIELDS = {
  priority: '[log][syslog][priority]',
  facilityCode: field('[log][syslog][facility][code]'),
  severityCode: field('[log][syslog][severity][code]'),
  facilityName: field('[log][syslog][facility][name]'),
  severityName: field('[log][syslog][severity][name]'),
};

const LEGACY_FIELDS: typeof ECS_FIELDS = {
  priority: 'syslog_pri',
  facilityCode: field('syslog_facility_code'),
  severityCode: field('syslog_severity_code'),
  facilityName: field('syslog_facility'),
  severityName: field('syslog_severity'),
};

/** user.notice, as RFC 3164 prescribes for a message without a priority. */
const DEFAULT_PRIORITY = 13n;

function priorityOf(value: Value): bigint {
  if (value == null || value === false) return DEFAULT_PRIORITY;
  const item = Array.isArray(value) ? (value[0] ?? 0) : value;
  if (typeof item === 'string') return BigInt(leadingInteger(item));
  if (isInteger(item)) return BigInt(item);
  if (item instanceof Decimal) return item.truncate();
  if (item instanceof Timestamp) return BigInt(item.seconds);
  if (item instanceof Float && Number.isFinite(item.value)) return BigInt(Math.trunc(item.value));
  throw new EventError(`the priority must be a number or a string, not ${preview(item)}`);
}
