require "js.so"
require "json"

module Workbench
  # Raised where code needs something that only a real Logstash has. A plain `rescue` does not catch it.
  class NotSimulated < Exception; end

  # The one way out of the sandbox. requests.ts lists what may be asked.
  module Host
    # The host has replaced what this would evaluate with its own answers.
    CHANNEL = JS.method(:eval)
    Object.send(:remove_const, :JS)

    # Its own generator, so that code which changes the defaults of JSON does not change it.
    GENERATOR = JSON::State.new(max_nesting: 0)

    class << self
      def fetch_job = parse(CHANNEL.call("").to_s)

      def finish_job(*outcome) = CHANNEL.call("=#{GENERATOR.generate(outcome)}")

      # For a request whose answer may depend on the text of the event's strings.
      def ask(...)
        SharedStrings.find_changes
        ask_at_once(...)
      end

      def ask_at_once(name, *arguments, error: RuntimeError)
        request = GENERATOR.generate([name, SharedStrings.take_unsent, *arguments])
        message, strings, value = parse(CHANNEL.call(request).to_s)
        SharedStrings.receive(strings)
        raise error, message if message

        value
      end

      def give_up(reason)
        ask_at_once("give_up", utf8(reason))
        raise NotSimulated, reason
      end

      # Text as the host can hold it. Bytes without an encoding are read as UTF-8.
      def utf8(text)
        return text if text.encoding == Encoding::UTF_8 && text.valid_encoding?

        if [Encoding::UTF_8, Encoding::BINARY, Encoding::US_ASCII].include?(text.encoding)
          String.new(text, encoding: Encoding::UTF_8).scrub
        else
          text.encode(Encoding::UTF_8, invalid: :replace, undef: :replace)
        end
      end

      private

      def parse(text) = JSON::Parser.new(text, max_nesting: false).parse
    end
  end

  # The strings and symbols that an event holds, numbered as in shared-strings.ts, each with the text that the host has.
  module SharedStrings
    class << self
      def clear
        @strings = []
        @copies = []
        @unsent = []
      end

      def [](id) = @strings[id]

      def add(string)
        @strings << string
        @copies << string.dup
        @unsent << [@strings.size - 1, Host.utf8(string.to_s)]
        @strings.size - 1
      end

      def receive(strings)
        return if strings.empty?

        @strings.concat(strings)
        @copies.concat(strings.map(&:dup))
      end

      # Gives whether there is something to send.
      def find_changes
        unless @strings == @copies
          @strings.each_with_index do |string, id|
            @unsent << [id, Host.utf8(@copies[id] = string.dup)] unless string == @copies[id]
          end
        end
        !@unsent.empty?
      end

      def take_unsent
        unsent = @unsent
        @unsent = []
        unsent
      end
    end

    clear
  end
end
