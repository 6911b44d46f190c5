module LogStash
  # The fields stay with the host. This object holds only the number by which it knows the event.
  class Event
    Host = Workbench::Host
    Values = Workbench::Values
    ALIVE = ObjectSpace::WeakMap.new
    private_constant :Host, :Values, :ALIVE

    TIMESTAMP = "@timestamp"
    METADATA = "@metadata"
    VERSION = "@version"

    class << self
      def from_json(text)
        value = Json.load(text)
        (value.is_a?(Array) ? value : [value].compact).map do |fields|
          fields.is_a?(Hash) ? new(fields) : raise(Json::ParserError, "only a JSON object can become an event")
        end
      end

      def with_handle(handle) = allocate.send(:attach, handle)

      def handles_in_use = ALIVE.values
    end

    attr_reader :handle

    def initialize(fields = nil)
      attach(Host.ask_at_once("create", Values.to_wire(fields.nil? ? {} : expect(fields, Hash))))
    end

    def get(reference) = Values.from_wire(Host.ask_at_once("get", @handle, text(reference)))

    def set(reference, value)
      expect(value, Timestamp) if reference == TIMESTAMP || reference == "[@timestamp]"
      Host.ask_at_once("set", @handle, text(reference), Values.to_wire(value))
      value
    end

    def remove(reference) = Values.from_wire(Host.ask_at_once("remove", @handle, text(reference)))
    def include?(reference) = Host.ask_at_once("include", @handle, text(reference))
    def tag(name) = Host.ask("tag", @handle, text(name))

    def timestamp = get(TIMESTAMP)

    def timestamp=(value)
      set(TIMESTAMP, value)
    end

    def cancel
      Host.ask_at_once("cancel", @handle, "the code cancelled the event")
      true
    end

    def uncancel
      Host.ask_at_once("cancel", @handle, nil)
      false
    end

    def cancelled? = Host.ask_at_once("is_cancelled", @handle)

    def to_hash = Values.from_wire(Host.ask_at_once("to_hash", @handle))

    def to_hash_with_metadata
      metadata = get(METADATA)
      metadata.empty? ? to_hash : to_hash.update(METADATA => metadata)
    end

    def to_json(*) = Host.ask("to_json", @handle)
    def sprintf(template) = Host.ask("sprintf", @handle, text(template.to_s))
    def to_s = [timestamp, sprintf("%{host} %{message}")].compact.join(" ")
    def inspect = "#<LogStash::Event>"

    def append(other)
      Host.ask("append", @handle, expect(other, Event).handle)
      self
    end

    def overwrite(other)
      Host.ask("overwrite", @handle, expect(other, Event).handle)
      self
    end

    private

    def initialize_copy(original) = attach(Host.ask("clone", original.handle))

    def attach(handle)
      ALIVE[self] = @handle = handle
      self
    end

    def text(value) = Host.utf8(expect(value, String))

    def expect(value, type)
      value.is_a?(type) ? value : raise(TypeError, "wrong argument type #{value.class} (expected #{type})")
    end
  end
end
