module Workbench
  # The zone of the machine that Logstash runs on. ruby.wasm has no zone data, and by itself takes local time as UTC.
  module Zone
    SEASON = 91 * 86_400

    class << self
      attr_reader :name

      def install(name)
        @name = name
        Time.singleton_class.prepend(TimeConstructors)
        Time.prepend(LocalTime)
        Date.define_singleton_method(:today) { |*| Time.now.to_date }
        DateTime.define_singleton_method(:now) { |*| Time.now.to_datetime }
      end

      # Time calls these three on a zone that it is given.
      def utc_to_local(time) = time.to_i + offset_at(time.to_i)
      def local_to_utc(time) = Host.ask_at_once("zone_instant", time.to_i)

      def abbr(time)
        Host.ask_at_once("zone_name", time.to_i) ||
          Time.at(0, in: offset_at(time.to_i)).strftime("%z").delete_suffix("00")
      end

      def summer_time?(time)
        [-1, 1, 2].any? { |seasons| offset_at(time.to_i + seasons * SEASON) < time.utc_offset }
      end

      private

      def offset_at(seconds) = Host.ask_at_once("zone_offset", seconds)
    end

    module TimeConstructors
      def now(**options) = super(in: Zone, **options)
      def at(time, *rest, **options) = time.is_a?(Time) ? super : super(time, *rest, in: Zone, **options)
      def new(*parts, **options) = parts[6] ? super : super(*parts.first(6), in: Zone, **options)

      def local(*parts)
        wall = utc(*parts)
        at(Zone.local_to_utc(wall) + wall.subsec)
      end
      alias mktime local
    end

    module LocalTime
      def localtime(zone = nil) = super(zone || Zone)
      def getlocal(zone = nil) = super(zone || Zone)
      def zone = Zone.equal?(super) ? Zone.abbr(self) : super
      def dst? = Zone.equal?(method(:zone).super_method.call) && Zone.summer_time?(self)
      alias isdst dst?
    end
  end
end
