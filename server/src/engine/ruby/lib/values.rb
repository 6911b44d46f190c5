module Workbench
  # Values as they cross the bridge. wire.ts describes the form.
  module Values
    NOT_FINITE = { "Infinity" => Float::INFINITY, "-Infinity" => -Float::INFINITY, "NaN" => Float::NAN }.freeze

    class << self
      # A block gives the wire form of a value that no event can hold.
      def to_wire(value, &other)
        case value
        when String, Symbol then SharedStrings.add(value)
        when Integer then "integer #{value}"
        when nil, true, false then value
        when Float then "float #{value}"
        when Array then container_to_wire(nil, value, &other)
        when Hash then container_to_wire(value.keys.map { |key| Host.utf8(key.to_s) }, value.values, &other)
        when LogStash::Timestamp then "time #{value.to_i} #{value.nsec}"
        when Time then to_wire(LogStash::Timestamp.new(value))
        when BigDecimal then "decimal #{value.unscaled} #{value.places}"
        else other ? yield(value) : raise("an event cannot hold an object of the class #{value.class}")
        end
      end

      def from_wire(wire)
        case wire
        when Integer then SharedStrings[wire]
        when String then read_scalar(*wire.split(" "))
        when Array then container_from_wire(wire)
        else wire
        end
      end

      private

      # These two loop without a block, because the stack has room for only some 30 blocks inside one another.
      def container_to_wire(keys, items, &other)
        wire = [keys]
        wire << to_wire(items[wire.size - 1], &other) while wire.size <= items.size
        wire
      end

      def container_from_wire(wire)
        keys = wire.shift
        items = []
        items << from_wire(wire.shift) until wire.empty?
        keys ? keys.zip(items).to_h : items
      end

      def read_scalar(kind, first, second = nil)
        case kind
        when "integer" then first.to_i
        when "float" then NOT_FINITE[first] || first.to_f
        when "decimal" then BigDecimal.new(first.to_i, second.to_i)
        else LogStash::Timestamp.new(Time.at(first.to_i, second.to_i, :nanosecond, in: "UTC"))
        end
      end
    end
  end
end

module LogStash
  class Error < StandardError; end

  module Json
    class ParserError < Error; end
    class GeneratorError < Error; end

    class << self
      def load(text, options = {})
        return if text.nil? || text.strip.empty?

        wire = Workbench::Host.ask_at_once("load_json", Workbench::Host.utf8(text), error: ParserError)
        value = Workbench::Values.from_wire(wire)
        options[:symbolize_keys] ? symbolize(value) : value
      end

      def dump(value, options = {})
        Workbench::Host.give_up("it needs the JSON layout of Java") if options[:pretty]
        wire = Workbench::Values.to_wire(value) do |other|
          next Workbench::Values.to_wire(other.to_hash) if other.is_a?(Event)

          Workbench::Host.give_up("it needs the JSON that Java writes for a #{other.class}")
        end
        Workbench::Host.ask_at_once("dump_json", wire)
      end

      private

      def symbolize(value)
        case value
        when Hash then value.to_h { |key, item| [key.to_sym, symbolize(item)] }
        when Array then value.map { |item| symbolize(item) }
        else value
        end
      end
    end
  end
end
